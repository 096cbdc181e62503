import type ts from 'typescript';

export type Range = readonly [start: number, end: number];

export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/**
 * How a tree relates to a file that TypeScript cannot parse as it is, such as a component. The tree is then of plain code
 * that does what the file does, and its offsets are not the file's.
 */
export interface Translation {
  /** The file as it was written. */
  readonly source: Pick<ts.SourceMapSource, 'text' | 'getLineAndCharacterOfPosition'>;
  /** Where a component's scripts lie. All else is markup. */
  readonly scripts: readonly Range[] | undefined;
  /** The comments of its markup, which the tree may lack. */
  readonly comments: readonly Range[];
  /** Where a range of the tree was written. Undefined if all of it is the translation's own. */
  toSource(start: number, end: number): Range | undefined;
  toTree(offset: number): number | undefined;
  /** A fix to the tree as edits to the file, if the file can say the same. */
  toSourceEdits(edits: readonly TextEdit[]): TextEdit[] | undefined;
}

/** It is kept on the tree, since one bundle parses a file and another reports on it. */
export interface TranslatedFile extends ts.SourceFile {
  translation?: Translation;
}

/**
 * Blanks that mark what a translation adds in the midst of an expression. A template's `seen` may become
 * `this.<AFTER_PREFIX>seen` or `seen<BEFORE_SUFFIX>.value`.
 */
export const AFTER_PREFIX = '\ufeff';
export const BEFORE_SUFFIX = '\u200a';

const ADDITION = /[\w$]+[.(:]\ufeff|\u200a(?:\.value|\))/g;

export function translationOf(file: ts.SourceFile): Translation | undefined {
  return (file as TranslatedFile).translation;
}

/** Code from a tree, as the user would write it. */
export function asWritten(code: string): string {
  return code.replace(ADDITION, '');
}

/** The text in which the offsets of `writtenRangeOf` count. */
export function writtenFileOf(file: ts.SourceFile): Translation['source'] {
  return translationOf(file)?.source ?? file;
}

/** Code that only the translation holds stands for the start of the file. */
export function writtenRangeOf(node: ts.Node): Range {
  const translation = translationOf(node.getSourceFile());
  return translation ? (translation.toSource(node.getStart(), node.end) ?? [0, 0]) : [node.getStart(), node.end];
}
