// The entry of dist/parsers/svelte.cjs.
export { parse } from 'svelte/compiler';
