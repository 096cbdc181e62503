// The entry of dist/parsers/flow.cjs.
export { default as removeTypes } from 'flow-remove-types';
