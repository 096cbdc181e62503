import ts from 'typescript';
import { contains, isAccess } from '../../analysis/syntax/nodes.js';
import { siblingsOf } from '../../analysis/syntax/patterns.js';
import type { Variables } from '../../analysis/syntax/variables.js';
import { type Edit, insert } from '../edit.js';
import type { Proposal } from '../proposal.js';
import { indentAt, styleOf } from '../style.js';

/** New code, and how tightly it binds: as a call does, as `!` does, or less. */
export interface Code {
  readonly text: string;
  readonly binds: 'call' | 'unary' | 'loose';
}

const DIRECTIVE = /eslint-disable|@ts-|prettier-ignore|ignore next/;

export function negate({ text, binds }: Code, isNegated = true): Code {
  return isNegated ? { text: binds === 'loose' ? `!(${text})` : `!${text}`, binds: 'unary' } : { text, binds };
}

/** An expression's text, fit to stand before a dot. */
export function receiverText(node: ts.Expression): string {
  const isTight = ts.isLeftHandSideExpression(node) && !(ts.isNewExpression(node) && !node.arguments);
  return isTight ? node.getText() : `(${node.getText()})`;
}

export function rewriteExpression(node: ts.Node, { text, binds }: Code): Proposal {
  const file = node.getSourceFile();
  const start = node.getStart();
  let code = needsParentheses(node, binds) ? `(${text})` : text;
  if (/[\w$]/.test(file.text.charAt(start - 1))) code = ` ${code}`;
  // Without semicolons, a line that starts like this would continue the one above.
  const statement = ts.findAncestor(node, ts.isStatement);
  const opensLine = statement?.getStart() === start && siblingsOf(statement).length > 0;
  if (
    opensLine &&
    /^[([]/.test(code) &&
    !/[;{]$|^$/.test(file.text.slice(Math.max(0, statement.pos - 1), statement.pos))
  ) {
    code = `;${code}`;
  }
  return rewrite(node, node, code);
}

function needsParentheses(node: ts.Node, binds: Code['binds']): boolean {
  const { parent } = node;
  if (binds === 'call') return false;
  const isHead =
    ((isAccess(parent) || ts.isCallOrNewExpression(parent)) && parent.expression === node) ||
    ts.isNonNullExpression(parent) ||
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.AsteriskAsteriskToken);
  if (isHead || binds === 'unary') return isHead;
  const isDelimited =
    ts.isParenthesizedExpression(parent) ||
    ts.isCallOrNewExpression(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken);
  return ts.isExpression(parent) && !isDelimited;
}

/** Replaces a run of sibling nodes. The comments that the new text lacks move above the statement. */
export function rewrite(first: ts.Node, last: ts.Node, text: string): Proposal {
  const file = first.getSourceFile();
  const edit: Edit = { file, start: first.getStart(), end: last.end, text };
  const lost = commentsIn(first.parent, edit.start, edit.end).filter((comment) => !text.includes(comment));
  if (lost.length === 0) return { edits: [edit] };

  const holder = ts.findAncestor(first, (node) => ts.isStatement(node) || ts.isClassElement(node)) ?? first;
  const at = holder.getStart();
  const moved = lost.map((comment) => comment + lineBreakAt(holder)).join('');
  const edits = at === edit.start ? [{ ...edit, text: moved + text }] : [insert(file, at, moved), edit];
  const isDirected = [...lost, file.text.slice(holder.pos, at)].some((comment) => DIRECTIVE.test(comment));
  return { edits, caveat: isDirected ? 'directive' : undefined };
}

/** Gives a variable its final value at once, in place of a first value and the loop after it that assigns it. */
export function foldInto(
  variables: Variables,
  declaration: ts.VariableDeclaration,
  loop: ts.Node,
  value: string,
): Proposal {
  const file = loop.getSourceFile();
  const statement = declaration.parent.parent;
  const variable = ts.isIdentifier(declaration.name) ? variables.of(declaration.name) : undefined;
  const isConstant = variable && variables.referencesTo(variable).writes.every((write) => contains(loop, write));
  const head = file.text.slice(statement.getStart(), declaration.initializer?.getStart());
  return rewrite(
    statement,
    loop,
    (isConstant ? head.replace(/^let\b/, 'const') : head) + value + styleOf(file).semicolon,
  );
}

/** Starts a new line at the indentation of a node's first line. */
export function lineBreakAt(node: ts.Node): string {
  const file = node.getSourceFile();
  return styleOf(file).newline + indentAt(file, node.getStart());
}

/** Removes a run of statements with their lines, and leaves their comments. */
export function removeStatements(first: ts.Node, last: ts.Node): Proposal {
  const file = first.getSourceFile();
  const start = first.getStart();
  const lost = commentsIn(first.parent, start, last.end);
  const gap = /^[ \t]*(?:\r?\n[ \t]*)?/.exec(file.text.slice(last.end))?.[0] ?? '';
  const text = lost.map((comment) => comment + lineBreakAt(first)).join('');
  const isDirected = DIRECTIVE.test(file.text.slice(first.pos, last.end));
  const isBeforeBlank = text === '' && /[\r\n]/.test(file.text.charAt(last.end + gap.length));
  const from = isBeforeBlank ? start - indentAt(file, start).length : start;
  return {
    edits: [{ file, start: from, end: last.end + gap.length, text }],
    caveat: isDirected ? 'directive' : undefined,
  };
}

function commentsIn(root: ts.Node, start: number, end: number): string[] {
  const { text } = root.getSourceFile();
  const comments = new Map<number, string>();
  function visit(node: ts.Node): void {
    if (node.end <= start || node.pos >= end || ts.isJSDoc(node) || ts.isJsxText(node)) return;
    const ranges = [
      ...(ts.getTrailingCommentRanges(text, node.pos) ?? []),
      ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
    ];
    for (const range of ts.isToken(node) ? ranges : []) {
      if (range.pos >= start && range.end <= end) comments.set(range.pos, text.slice(range.pos, range.end));
    }
    node.getChildren().forEach(visit);
  }
  if (/\/[/*]/.test(text.slice(start, end))) visit(root);
  return [...comments.values()];
}

/** A node's text with some edits inside it. */
export function textWith(node: ts.Node, edits: readonly Edit[]): string {
  const start = node.getStart();
  return edits
    .filter((edit) => edit.start >= start && edit.end <= node.end)
    .sort((a, b) => b.start - a.start)
    .reduce(
      (text, edit) => text.slice(0, edit.start - start) + edit.text + text.slice(edit.end - start),
      node.getText(),
    );
}
