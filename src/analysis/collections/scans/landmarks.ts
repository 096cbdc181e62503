import ts from 'typescript';
import { memoise } from '../../../base/memo.js';
import { accessedName, isAccess, unwrap } from '../../syntax/nodes.js';
import { methodCall, type MethodCall } from '../../syntax/patterns.js';
import { nodesIn, syntaxIndexOf } from '../../syntax/syntax-index.js';
import { fillerOf } from './fillers.js';

/** The syntax that scans are made of and that a file's syntax index does not list. */
export interface Landmarks {
  readonly loops: readonly ts.IterationStatement[];
  /** The names of the variables that may hold an array copied from a collection. */
  readonly copies: ReadonlySet<string>;
}

export const landmarksOf = memoise((file: ts.SourceFile): Landmarks => {
  const copies = nodesIn(file, 'VariableDeclaration')
    .filter((node) => node.initializer && (looksLikeCopy(node.initializer) || fillerOf(node)))
    .flatMap(({ name }) => (ts.isIdentifier(name) ? name.text : []));
  const loops = nodesIn(file, 'ForStatement', 'ForInStatement', 'ForOfStatement', 'WhileStatement', 'DoStatement');
  return { loops, copies: new Set(copies) };
});

export function looksLikeCopy(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.length > 0 && node.elements.every(ts.isSpreadElement);
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  if (!callee || !isAccess(callee)) return false;
  return /^(?:from|toArray)$/.test(accessedName(callee) ?? '') || looksLikeCopy(callee.expression);
}

/** A file's calls of the methods with the given names. */
export function callsNamed(file: ts.SourceFile, methods: readonly string[]): MethodCall[] {
  const { members } = syntaxIndexOf(file);
  return methods
    .flatMap((method) => members.get(method) ?? [])
    .flatMap((access) =>
      ts.isCallExpression(access.parent) && access.parent.expression === access ? access.parent : [],
    )
    .flatMap((call) => methodCall(call) ?? []);
}
