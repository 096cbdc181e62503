import ts from 'typescript';
import { append, memoise } from '../../base/memo.js';
import {
  type Access,
  accessedName,
  type FunctionNode,
  isAccess,
  isAssignment,
  isFunction,
  kinds,
  nameOf,
  type Scope,
  unwrap,
} from './nodes.js';

/** Where a file's names and calls are, each list in source order. It outlives a program, as the file does. */
export interface SyntaxIndex {
  /** Identifiers that refer to a variable. */
  readonly names: ReadonlyMap<string, readonly ts.Identifier[]>;
  /** Reads and writes of a property, by its name. */
  readonly members: ReadonlyMap<string, readonly (Access | ts.BindingElement)[]>;
  /** Functions that can be called as `x.name()`. */
  readonly methods: ReadonlyMap<string, readonly FunctionNode[]>;
  /** The nodes of the kinds that `nodesIn` can list. */
  readonly byKind: ReadonlyMap<ts.SyntaxKind, readonly ts.Node[]>;
  readonly calls: readonly (ts.CallExpression | ts.NewExpression)[];
  /** Whether it stores a function under a computed name, as code that wraps an object's methods does. */
  readonly patchesMethods: boolean;
  readonly subclasses: readonly ts.ClassLikeDeclaration[];
}

interface Listed {
  BinaryExpression: ts.BinaryExpression;
  CallExpression: ts.CallExpression;
  ElementAccessExpression: ts.ElementAccessExpression;
  ObjectLiteralExpression: ts.ObjectLiteralExpression;
  PropertyAssignment: ts.PropertyAssignment;
  VariableDeclaration: ts.VariableDeclaration;
  FunctionDeclaration: ts.FunctionDeclaration;
  FunctionExpression: ts.FunctionExpression;
  GetAccessor: ts.GetAccessorDeclaration;
  ClassDeclaration: ts.ClassDeclaration;
  ClassExpression: ts.ClassExpression;
  ForStatement: ts.ForStatement;
  ForInStatement: ts.ForInStatement;
  ForOfStatement: ts.ForOfStatement;
  WhileStatement: ts.WhileStatement;
  DoStatement: ts.DoStatement;
}

const { SyntaxKind: Kind } = ts;

const IS_LISTED = kinds(
  ...[Kind.BinaryExpression, Kind.CallExpression, Kind.ElementAccessExpression, Kind.ObjectLiteralExpression],
  ...[Kind.PropertyAssignment, Kind.VariableDeclaration, Kind.FunctionDeclaration, Kind.FunctionExpression],
  ...[Kind.GetAccessor, Kind.ClassDeclaration, Kind.ClassExpression],
  ...[Kind.ForStatement, Kind.ForInStatement, Kind.ForOfStatement, Kind.WhileStatement, Kind.DoStatement],
);

export const syntaxIndexOf = memoise((file: ts.SourceFile): SyntaxIndex => {
  const names = new Map<string, ts.Identifier[]>();
  const members = new Map<string, (Access | ts.BindingElement)[]>();
  const methods = new Map<string, FunctionNode[]>();
  const calls: (ts.CallExpression | ts.NewExpression)[] = [];
  const byKind = new Map<ts.SyntaxKind, ts.Node[]>();
  let patchesMethods = false;

  function list<Item>(table: Map<string, Item[]>, name: string | undefined, item: Item): void {
    if (name !== undefined) append(table, name, item);
  }

  function visit(node: ts.Node): void {
    const { kind } = node;
    if (kind === Kind.Identifier) {
      if (isReference(node as ts.Identifier)) append(names, (node as ts.Identifier).text, node);
      return;
    }
    if (kind <= Kind.LastToken || isTypeOnly(node)) return;
    if (IS_LISTED[kind]) append(byKind, kind, node);
    if (isAccess(node)) {
      const name = accessedName(node);
      list(members, name, node);
      patchesMethods ||= name === undefined && isAssignment(node.parent) && isFunction(node.parent.right);
    } else if (kind === Kind.CallExpression || kind === Kind.NewExpression) calls.push(node as ts.CallExpression);
    else if (isFunction(node)) list(methods, kind === Kind.GetAccessor ? undefined : methodName(node), node);
    else if (kind === Kind.BindingElement) {
      const element = node as ts.BindingElement;
      if (ts.isObjectBindingPattern(element.parent) && !element.dotDotDotToken)
        list(members, nameOf(element.propertyName ?? element.name), element);
    }
    ts.forEachChild(node, visit);
  }

  visit(file);
  const classes = [Kind.ClassDeclaration, Kind.ClassExpression].flatMap((kind) => byKind.get(kind) ?? []);
  const subclasses = classes.filter(ts.isClassLike).filter(({ heritageClauses }) => heritageClauses);
  return { names, members, methods, byKind, calls, patchesMethods, subclasses };
});

/** The nodes of some kinds in a file's code, in source order. */
export function nodesIn<Name extends keyof Listed>(file: ts.SourceFile, ...names: Name[]): readonly Listed[Name][] {
  const { byKind } = syntaxIndexOf(file);
  const lists = names.map((name) => (byKind.get(Kind[name]) ?? []) as Listed[Name][]);
  const [first = [], second] = lists;
  return second ? lists.flat<Listed[Name][][]>().sort((a, b) => a.pos - b.pos || b.end - a.end) : first;
}

function isTypeOnly({ kind }: ts.Node): boolean {
  return (
    (kind >= ts.SyntaxKind.FirstTypeNode && kind <= ts.SyntaxKind.LastTypeNode) ||
    kind === ts.SyntaxKind.InterfaceDeclaration ||
    kind === ts.SyntaxKind.TypeAliasDeclaration ||
    kind === ts.SyntaxKind.ImportDeclaration ||
    kind === ts.SyntaxKind.JsxClosingElement
  );
}

function isReference(node: ts.Identifier): boolean {
  const parent: ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node } = node.parent;
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
  }
  if (parent.name === node) return ts.isShorthandPropertyAssignment(parent);
  return parent.propertyName !== node && parent.label !== node;
}

function methodName(node: FunctionNode): string | undefined {
  if (ts.isMethodDeclaration(node)) return nameOf(node.name);
  const { parent } = node;
  if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) return nameOf(parent.name);
  const target = ts.isBinaryExpression(parent) ? unwrap(parent.left) : parent;
  return ts.isPropertyAccessExpression(target) ? target.name.text : undefined;
}

/** What one run of a scope can produce, and where it says `this`. */
export interface Body {
  readonly returns: readonly ts.Expression[];
  readonly yields: readonly ts.YieldExpression[];
  /** `this`, also inside arrow functions. */
  readonly thisUses: readonly ts.Node[];
  readonly superCalls: readonly ts.CallExpression[];
  readonly readsArguments: boolean;
}

export const bodyOf = memoise((scope: Scope): Body => {
  const returns: ts.Expression[] = [];
  const yields: ts.YieldExpression[] = [];
  const thisUses: ts.Node[] = [];
  const superCalls: ts.CallExpression[] = [];
  let arrows = 0;
  let readsArguments = false;

  function visit(node: ts.Node): void {
    if (node.kind === ts.SyntaxKind.ThisKeyword) thisUses.push(node);
    else if (ts.isReturnStatement(node) && node.expression && arrows === 0) returns.push(node.expression);
    else if (ts.isIdentifier(node)) readsArguments ||= node.text === 'arguments';
    else if (ts.isYieldExpression(node)) yields.push(node);
    else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword) superCalls.push(node);

    if (ts.isArrowFunction(node)) {
      arrows++;
      ts.forEachChild(node, visit);
      arrows--;
    } else if (!isFunction(node) && !ts.isClassLike(node)) ts.forEachChild(node, visit);
  }

  if (ts.isArrowFunction(scope) && !ts.isBlock(scope.body)) returns.push(scope.body);
  ts.forEachChild(scope, visit);
  return { returns, yields, thisUses, superCalls, readsArguments };
});
