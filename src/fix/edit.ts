import type ts from 'typescript';

/** Replaces `file.text.slice(start, end)` with `text`. */
export interface Edit {
  readonly file: ts.SourceFile;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function replace(node: ts.Node, text: string): Edit {
  return { file: node.getSourceFile(), start: node.getStart(), end: node.end, text };
}

export function insert(file: ts.SourceFile, at: number, text: string): Edit {
  return { file, start: at, end: at, text };
}

/** Each edit once: two parts of a fix may need the same import. */
export function distinctEdits(edits: readonly Edit[]): Edit[] {
  return [
    ...new Map(edits.map((edit) => [[edit.file.fileName, edit.start, edit.end, edit.text].join(), edit])).values(),
  ];
}
