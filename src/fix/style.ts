import ts from 'typescript';
import { memoise } from '../base/memo.js';
import { specifiersOf } from '../analysis/syntax/exports.js';

/** How a file is written, so that new code looks like the rest. */
export interface Style {
  readonly quote: string;
  readonly semicolon: string;
  readonly newline: string;
  /** What follows the last item of a list that has a line for each. */
  readonly lastArgumentComma: string;
  readonly lastElementComma: string;
}

export const styleOf = memoise((file: ts.SourceFile): Style => {
  const text = specifiersOf(file).find(ts.isStringLiteral) ?? first(file, isQuoted);
  const statement = first(file, takesSemicolon);
  return {
    quote: text ? file.text.charAt(text.end - 1) : "'",
    semicolon: !statement || file.text[statement.end - 1] === ';' ? ';' : '',
    newline: /\r?\n/.exec(file.text)?.[0] ?? '\n',
    lastArgumentComma: /,\s*\n\s*\)/.test(file.text) ? ',' : '',
    lastElementComma: /,\s*\n\s*[\]})]/.test(file.text) ? ',' : '',
  };
});

const paddingOf = memoise((file: ts.SourceFile): string => {
  const isTelling = (node: ts.Node): boolean =>
    (ts.isNamedImports(node) || ts.isObjectLiteralExpression(node) || ts.isObjectBindingPattern(node)) &&
    /^\{ ?[^\s}]/.test(file.text.slice(node.getStart(), node.getStart() + 3));
  const braces = first(file, isTelling);
  return !braces || file.text[braces.getStart() + 1] === ' ' ? ' ' : '';
});

/** `{ a, b }` or `{a, b}`. */
export function inBraces(file: ts.SourceFile, items: readonly string[]): string {
  return `{${paddingOf(file)}${items.join(', ')}${paddingOf(file)}}`;
}

const omitsParentheses = memoise((file: ts.SourceFile): boolean => {
  const isTelling = (node: ts.Node): boolean => {
    const [only, another] = ts.isArrowFunction(node) && !node.type && !node.typeParameters ? node.parameters : [];
    return (
      only !== undefined &&
      !another &&
      only.end === only.name.end &&
      only.pos === only.name.pos &&
      ts.isIdentifier(only.name)
    );
  };
  const arrow = first(file, isTelling);
  return arrow !== undefined && !arrow.getChildren().some(({ kind }) => kind === ts.SyntaxKind.OpenParenToken);
});

/** `(item) => ` or `item => `. */
export function arrowFrom(file: ts.SourceFile, parameter: string): string {
  return omitsParentheses(file) ? `${parameter} => ` : `(${parameter}) => `;
}

/** The blanks at the start of the line that holds a position. */
export function indentAt(file: ts.SourceFile, position: number): string {
  const start = position - file.getLineAndCharacterOfPosition(position).character;
  return /^[ \t]*/.exec(file.text.slice(start, position))?.[0] ?? '';
}

/** One level of indentation: how much deeper than its opening line the file's first block is. */
export const indentUnitOf = memoise(
  (file: ts.SourceFile): string => /^([ \t]*)[^\s*/].*\{\r?\n\1([ \t]+)/m.exec(file.text)?.[2] ?? '  ',
);

function first(node: ts.Node, test: (node: ts.Node) => boolean): ts.Node | undefined {
  return test(node) ? node : ts.forEachChild(node, (child) => first(child, test));
}

/** A JSX attribute, or a string that holds a quote, says nothing of the file's habit. */
function isQuoted(node: ts.Node): boolean {
  return ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent) && !/['"]/.test(node.text);
}

function takesSemicolon(node: ts.Node): boolean {
  const isSimple =
    ts.isImportDeclaration(node) ||
    ts.isVariableStatement(node) ||
    ts.isExpressionStatement(node) ||
    ts.isReturnStatement(node);
  return isSimple && /^[ \t]*(?:[\r\n]|\/[/*]|$)/.test(node.getSourceFile().text.slice(node.end, node.end + 80));
}
