import ts from 'typescript';
import { append, memoise } from '../base/memo.js';
import { findAll } from '../analysis/syntax/nodes.js';
import { firstFrom } from '../analysis/syntax/variables.js';

/** The identifiers of a file that declare or refer to a variable or a type, by their text. */
const identifiersOf = memoise((file: ts.SourceFile): ReadonlyMap<string, readonly ts.Identifier[]> => {
  const table = new Map<string, ts.Identifier[]>();
  for (const node of findAll(file, ts.isIdentifier)) if (!isPropertyName(node)) append(table, node.text, node);
  return table;
});

/** The first of the wanted names that the file does not use in any scope, or else the last with a number. */
export function freeName(file: ts.SourceFile, wanted: string, ...others: readonly string[]): string {
  const isFree = (name: string): boolean => !identifiersOf(file).has(name);
  let name = [wanted, ...others].find(isFree);
  for (let count = 2; name === undefined; count++) name = [`${others.at(-1) ?? wanted}${String(count)}`].find(isFree);
  return name;
}

/** The identifiers with some text in a file, or in one of its functions. */
export function occurrencesOf(file: ts.SourceFile, name: string, scope: ts.Node = file): readonly ts.Identifier[] {
  const all = identifiersOf(file).get(name) ?? [];
  return all.slice(firstFrom(all, scope.pos), firstFrom(all, scope.end));
}

export function declares(file: ts.SourceFile, name: string): boolean {
  return occurrencesOf(file, name).some(isDeclaration);
}

/** Whether no other declaration in the file has this one's name, so that it means the same in every scope. */
export function isDeclaredOnce(name: ts.Identifier): boolean {
  const all = identifiersOf(name.getSourceFile()).get(name.text) ?? [];
  return all.every((other) => other === name || !isDeclaration(other));
}

function isDeclaration(node: ts.Identifier): boolean {
  const parent: ts.Node & { name?: ts.Node } = node.parent;
  return parent.name === node && !ts.isShorthandPropertyAssignment(parent) && !ts.isExportSpecifier(parent);
}

function isPropertyName(node: ts.Identifier): boolean {
  const parent: ts.Node & { name?: ts.Node; propertyName?: ts.Node } = node.parent;
  if (ts.isQualifiedName(parent)) return parent.right === node;
  if (parent.propertyName === node) return !ts.isExportSpecifier(parent);
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isJsxAttribute(parent);
  return isMember && parent.name === node;
}
