import ts from 'typescript';
import type { Range } from '../analysis/syntax/translation.js';

export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/** A directive that fills its line, up to the end of its list of rules. */
const directive = /^\s*(?:\/\/|\{?\/\*)\s*eslint-disable-next-line\s+[\w@/-]*\w(?:\s*,\s*[\w@/-]*\w)*/;

/** The comment that silences a rule on the line of the node at `offset`, and leaves the program's meaning alone. */
export function disableComment(file: ts.SourceFile, offset: number, ruleId: string): Insertion {
  const { line } = file.getLineAndCharacterOfPosition(offset);
  const start = file.getPositionOfLineAndCharacter(line, 0);
  const previousStart = file.getPositionOfLineAndCharacter(Math.max(0, line - 1), 0);
  const indent = /^[ \t]*/.exec(file.text.slice(start, offset))?.[0] ?? '';
  const place = placeOf(file, start);

  // Of two directives in a row, the first would apply to the second and not to the code.
  const above = place === 'text' ? null : directive.exec(file.text.slice(previousStart, start));
  if (above) return { offset: previousStart + above[0].length, text: `, ${ruleId}` };

  if (place !== 'code') return { offset, text: `/* eslint-disable-line ${ruleId} */ ` };
  const newline = /\r\n|\n/.exec(file.text.slice(previousStart))?.[0] ?? '\n';
  return { offset: start, text: `${indent}// eslint-disable-next-line ${ruleId}${newline}` };
}

/** The same in a component. Where a line of markup may lie inside a tag, the comment goes into the expression. */
export function disableCommentInComponent(
  text: string,
  scripts: readonly Range[],
  offset: number,
  ruleId: string,
): Insertion {
  const inline = { offset, text: `/* eslint-disable-line ${ruleId} */ ` };
  const lineStart = text.lastIndexOf('\n', offset) + 1;
  const [start, end] = scripts.find(([from, to]) => from <= offset && offset < to) ?? [];
  if (start !== undefined) {
    if (lineStart <= start) return inline;
    const script = text.slice(0, start).replace(/./g, ' ') + text.slice(start, end);
    return disableComment(ts.createSourceFile('script.ts', script, ts.ScriptTarget.Latest, true), offset, ruleId);
  }

  const indent = /^[ \t]*(?=<(?!template>)[a-z])/i.exec(text.slice(lineStart, offset))?.[0];
  if (indent === undefined) return inline;
  const newline = /\r?\n/.exec(text)?.[0] ?? '\n';
  return { offset: lineStart, text: `${indent}<!-- eslint-disable-next-line ${ruleId} -->${newline}` };
}

/** What a new line at this offset would be part of. In JSX children and in text, `//` starts no comment. */
function placeOf(file: ts.SourceFile, offset: number): 'code' | 'jsx' | 'text' {
  let token: ts.Node = file;
  for (let child: ts.Node | undefined = file; child; child = token.getChildren(file).find(({ end }) => end > offset)) {
    if (ts.isJSDoc(child)) return child.pos < offset ? 'text' : 'code';
    token = child;
  }
  // Only JSX text can end with a line break, and so leave the next token no leading space of its own.
  if (ts.isJsxText(token) || (offset > 0 && token.pos === offset)) return 'jsx';
  if (token.getStart(file) < offset) return 'text';

  const comments = [ts.getTrailingCommentRanges, ts.getLeadingCommentRanges].flatMap(
    (rangesAt) => rangesAt(file.text, token.pos) ?? [],
  );
  return comments.some(({ pos, end }) => pos < offset && offset < end) ? 'text' : 'code';
}
