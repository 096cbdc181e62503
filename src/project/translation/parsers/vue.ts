// The entry of dist/parsers/vue.cjs.
export { ErrorCodes, isFnExpressionBrowser, isMemberExpressionBrowser, NodeTypes, parse } from '@vue/compiler-dom';
export { camelize, capitalize, isGloballyAllowed } from '@vue/shared';
export { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
