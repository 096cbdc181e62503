import { withoutCommentLines } from '../analysis/syntax/codebase.js';

const GAP = String.raw`(?:\s|/\*[^*]*(?:\*(?!/)[^*]*)*\*/|//.*\n)*`;
const SPECIFIER = new RegExp(
  String.raw`\b(?:from|import|require)(?=${GAP}(?:\(${GAP})?(['"\x60])([^'"\x60\n]+)\1)`,
  'g',
);

/**
 * Every module specifier in a file's imports, exports and `require` calls, at a fiftieth of the cost of parsing. It errs
 * on the side of too many: text in a string or a comment may pass for an import.
 */
export function findSpecifiers(text: string): string[] {
  return [...new Set([...withoutCommentLines(text).matchAll(SPECIFIER)].flatMap(([, , specifier]) => specifier ?? []))];
}

/** Whether the text has the specifier in quotes: in an import, or else in a type, a mock or a comment. */
export function quotes(text: string, specifier: string): boolean {
  return text.includes(`'${specifier}'`) || text.includes(`"${specifier}"`);
}
