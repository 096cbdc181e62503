import ts from 'typescript';
import { importOf } from '../../analysis/syntax/exports.js';
import { isAccess } from '../../analysis/syntax/nodes.js';
import { type Edit, insert } from '../edit.js';
import { indentAt, styleOf } from '../style.js';

/** Comments that speak of the whole file, and that some tools read only at its top. */
const HEADER =
  /^\/\/\/|^\/\*!|copyright|\(c\) \d|©|\bSPDX-|licen[cs]ed under|@(?:licen[cs]e|preserve|file|fileoverview|module|packageDocumentation|ts-(?:no)?check|flow|format|generated|jsx\w*|\w+-environment)\b|^\/[/*]\s*(?:eslint(?:-disable|-env)?|globals?|jshint|biome-ignore-all|deno-lint-ignore-file|(?:istanbul|c8|v8) ignore file)(?![\w-])/i;

/** Comments that act on the line below them. */
const NEXT_LINE = /-next-line|@ts-(?:ignore|expect-error)|prettier-ignore|biome-ignore |ignore next/;

/** Adds a statement, given without its semicolon, after a file's opening imports or else below its header. */
export function addImport(file: ts.SourceFile, statement: string): Edit {
  const { newline, semicolon } = styleOf(file);
  const body = file.statements.slice(countWhile(file.statements, isDirective));
  const imports = countWhile(body, isImport);
  const [last, next] = [body[imports - 1], body[imports] ?? file.endOfFileToken];
  // Without a semicolon, such a line would continue the new statement.
  const text = statement + (/[([`+\-/<]/.test(file.text.charAt(next.getStart())) ? ';' : semicolon);

  if (!last) {
    const start = startWithComments(file, next);
    return insert(file, start, text + newline + newline + indentAt(file, start));
  }
  const end = ts.getTrailingCommentRanges(file.text, last.end)?.at(-1)?.end ?? last.end;
  const sharesLine = next !== file.endOfFileToken && !file.text.slice(end, next.getStart()).includes('\n');
  return insert(file, end, newline + indentAt(file, last.getStart()) + (sharesLine ? `${statement};` : text));
}

function countWhile(statements: readonly ts.Statement[], test: (statement: ts.Statement) => boolean): number {
  const index = statements.findIndex((statement) => !test(statement));
  return index < 0 ? statements.length : index;
}

function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

function isImport(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement)) return true;
  if (ts.isExpressionStatement(statement)) return isRequire(statement.expression);
  return (
    ts.isVariableStatement(statement) &&
    statement.declarationList.declarations.every(({ initializer }) => initializer && isRequire(initializer))
  );
}

function isRequire(node: ts.Expression): boolean {
  return isAccess(node) ? isRequire(node.expression) : importOf(node) !== undefined;
}

/** Where the first statement starts, counting the comments that belong to it and not to the file. */
export function startWithComments(file: ts.SourceFile, statement: ts.Node): number {
  const comments = ts.getLeadingCommentRanges(file.text, statement.pos) ?? [];
  let inHeader = false;
  let start: number | undefined;
  for (const [index, { pos, end, kind }] of comments.entries()) {
    const text = file.text.slice(pos, end);
    if (NEXT_LINE.test(text)) return start ?? pos;
    const isLine = kind === ts.SyntaxKind.SingleLineCommentTrivia;
    const standsApart = /\n\s*\n/.test(file.text.slice(end, comments[index + 1]?.pos ?? statement.getStart()));
    // A licence in line comments runs on to the end of its paragraph.
    const isHeader: boolean = standsApart || HEADER.test(text) || (inHeader && isLine);
    inHeader = isHeader && isLine && !standsApart && !/^\/\/\/|^\/\/\s*(?:@|eslint)/.test(text);
    start = isHeader ? undefined : (start ?? pos);
  }
  return start ?? statement.getStart();
}
