import ts from 'typescript';
import { append, memoise } from '../base/memo.js';
import { contains, findAll, scopeOf } from '../analysis/syntax/nodes.js';
import { firstFrom } from '../analysis/syntax/variables.js';

/** The identifiers of a file that declare or refer to a variable or a type, by their text. */
const identifiersOf = memoise((file: ts.SourceFile): ReadonlyMap<string, readonly ts.Identifier[]> => {
  const table = new Map<string, ts.Identifier[]>();
  for (const node of findAll(file, ts.isIdentifier)) if (!isPropertyName(node)) append(table, node.text, node);
  return table;
});

/** The first of the wanted names that the file does not use in any scope, or else the last with a number. */
export function freeName(file: ts.SourceFile, wanted: string, ...others: readonly string[]): string {
  return firstOf([wanted, ...others], (name) => !identifiersOf(file).has(name));
}

function firstOf(names: readonly string[], isFree: (name: string) => boolean): string {
  let name = names.find(isFree);
  for (let count = 2; name === undefined; count++) name = [`${names.at(-1) ?? ''}${String(count)}`].find(isFree);
  return name;
}

/** For each name that a fix has given to a new variable, the code that it serves. */
const claimsIn = memoise<ts.SourceFile, Map<string, ts.Node[]>>(() => new Map());

/**
 * As `freeName`, for a variable that a fix declares in a block, to serve the code at a node. Several fixes go in at once, so
 * it also differs from their variables in that function, in those around it and in those inside it.
 */
export function newVariable(at: ts.Node, wanted: string, ...others: readonly string[]): string {
  const file = at.getSourceFile();
  const claims = claimsIn(file);
  const homeOf = (node: ts.Node): ts.Node => scopeOf(node) ?? file;
  const isRival = (other: ts.Node): boolean => contains(homeOf(other), at) || contains(homeOf(at), other);
  const isOwn = (name: string): boolean => claims.get(name)?.includes(at) ?? false;
  const isFree = (name: string): boolean => !identifiersOf(file).has(name) && !claims.get(name)?.some(isRival);
  const name = firstOf([wanted, ...others], (each) => isOwn(each) || isFree(each));
  if (!isOwn(name)) append(claims, name, at);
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
