// The entry of dist/parsers/astro.cjs, which loads dist/astro.wasm.
export { convertToTSX } from '@astrojs/compiler/sync';
export { decode } from '@jridgewell/sourcemap-codec';
