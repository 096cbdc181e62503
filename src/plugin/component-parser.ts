import type { AST, Linter } from 'eslint';
import { packageName, packageVersion } from '../project/installation.js';
import { NAMESPACE } from './presets.js';

const DIRECTIVE = /<!--(\s*eslint[^]*?)-->|\/\*(\s*eslint[^]*?)\*\/|\/\/([ \t]*eslint.*)/g;
const NAMES_NO_RULE = /^\s*eslint-(?:en|dis)able[\w-]*\s*(?:\s--[^]*)?$/;

/**
 * Lets ESLint take in a component where the project has no parser for it. Our rules read the text, so the program is
 * empty. It has only the comments that can concern them: ESLint would call any other one unused.
 */
export const componentParser: Linter.Parser = {
  meta: { name: `${packageName}/components`, version: packageVersion },
  parse(text: string): AST.Program {
    const placeOf = (offset: number) => {
      const lines = text.slice(0, offset).split(/\r\n|[\r\n\u2028\u2029]/);
      return { line: lines.length, column: lines.at(-1)?.length ?? 0 };
    };
    const spanOf = (start: number, end: number): Pick<AST.Program, 'range' | 'loc'> => ({
      range: [start, end],
      loc: { start: placeOf(start), end: placeOf(end) },
    });
    const comments = [...text.matchAll(DIRECTIVE)].flatMap(({ index, 0: whole, 1: markup, 2: block, 3: line }) => {
      const value = markup ?? block ?? line ?? '';
      if (!value.includes(`${NAMESPACE}/`) && !NAMES_NO_RULE.test(value)) return [];
      return {
        type: line === undefined ? ('Block' as const) : ('Line' as const),
        value,
        ...spanOf(index, index + whole.length),
      };
    });
    return { type: 'Program', sourceType: 'module', body: [], tokens: [], comments, ...spanOf(0, text.length) };
  },
};
