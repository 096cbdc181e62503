import ts from 'typescript';
import { asWritten, writtenFileOf, writtenRangeOf } from './translation.js';

export type FunctionNode = Exclude<ts.FunctionLikeDeclaration, ts.ConstructorDeclaration>;

/** Code that runs once per call. A class stands for its constructor together with its field initialisers. */
export type Scope = FunctionNode | ts.ClassLikeDeclaration;

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** One table look-up in place of several calls: these tests run for nearly every node that the analysis passes. */
export function kinds(...listed: readonly number[]): readonly boolean[] {
  return Array.from({ length: ts.SyntaxKind.Count }, (_, kind) => listed.includes(kind));
}

const ACCESSES = kinds(ts.SyntaxKind.PropertyAccessExpression, ts.SyntaxKind.ElementAccessExpression);
const FUNCTIONS = kinds(
  ts.SyntaxKind.ArrowFunction,
  ts.SyntaxKind.FunctionDeclaration,
  ts.SyntaxKind.FunctionExpression,
  ts.SyntaxKind.MethodDeclaration,
  ts.SyntaxKind.GetAccessor,
  ts.SyntaxKind.SetAccessor,
);
const WRAPPERS = kinds(
  ts.SyntaxKind.ParenthesizedExpression,
  ts.SyntaxKind.AsExpression,
  ts.SyntaxKind.TypeAssertionExpression,
  ts.SyntaxKind.NonNullExpression,
  ts.SyntaxKind.SatisfiesExpression,
  ts.SyntaxKind.JsxExpression,
);
const LOGICAL = kinds(
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.QuestionQuestionToken,
  ts.SyntaxKind.AmpersandAmpersandEqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
);
const CLASS_PARTS = kinds(ts.SyntaxKind.Constructor, ts.SyntaxKind.PropertyDeclaration);

export function isAccess(node: ts.Node): node is Access {
  return ACCESSES[node.kind] === true;
}

export function isFunction(node: ts.Node): node is FunctionNode {
  return FUNCTIONS[node.kind] === true;
}

/** Parentheses and type assertions: syntax that does nothing when the code runs. */
export function isWrapper(
  node: ts.Node & { expression?: unknown },
): node is ts.Node & { readonly expression: ts.Expression } {
  return WRAPPERS[node.kind] === true && node.expression !== undefined;
}

export function unwrap<Node extends ts.Node>(node: Node): Node | ts.Expression {
  let inner: Node | ts.Expression = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The node together with the wrappers around it. */
export function outermost(node: ts.Node): ts.Node {
  let outer = node;
  while (isWrapper(outer.parent)) outer = outer.parent;
  return outer;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false);
}

/** A declaration's type as it is written, in JavaScript in a doc comment. */
export function annotationOf(declaration: ts.Node & { readonly type?: ts.TypeNode }): ts.TypeNode | undefined {
  return declaration.type ?? (isTyped(declaration) ? undefined : ts.getJSDocType(declaration));
}

export function isStatic(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.StaticKeyword);
}

export function isThis(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.ThisKeyword;
}

export function isNullish(node: ts.Node): boolean {
  const isUndefined = ts.isVoidExpression(node) || (ts.isIdentifier(node) && node.text === 'undefined');
  return isUndefined || node.kind === ts.SyntaxKind.NullKeyword;
}

/** A literal that stands where a callback could, as in `JSON.stringify(value, null, 2)` or `text.replace(/x/, '')`. */
export function isNeverFunction(node: ts.Node): boolean {
  return (
    isNullish(node) ||
    ts.isLiteralExpression(node) ||
    ts.isTemplateExpression(node) ||
    ts.isArrayLiteralExpression(node)
  );
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

/** As `contains`, for nodes that may be in different files. */
export function isAround(outer: ts.Node, inner: ts.Node): boolean {
  return contains(outer, inner) && outer.getSourceFile() === inner.getSourceFile();
}

/** Whether the node is in a TypeScript file. */
export function isTyped(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) === 0;
}

/** The scope whose calls evaluate the node, or none at the top level of a file. */
export function scopeOf(node: ts.Node): Scope | undefined {
  const file = ts.SyntaxKind.SourceFile;
  for (let child = node; child.kind !== file; child = child.parent) {
    const { parent } = child;
    if (isFunction(parent) && child !== parent.name) return parent;
    if (CLASS_PARTS[parent.kind] !== true) continue;
    if (ts.isConstructorDeclaration(parent)) return parent.parent;
    if (ts.isPropertyDeclaration(parent) && child === parent.initializer && !isStatic(parent)) return parent.parent;
  }
  return undefined;
}

/** A property's name, if it is known without running the code. */
export function nameOf(name: ts.Node): string | undefined {
  return ts.isMemberName(name) ? name.text : literalName(ts.isComputedPropertyName(name) ? name.expression : name);
}

export function accessedName(access: Access): string | undefined {
  return ts.isPropertyAccessExpression(access) ? access.name.text : literalName(access.argumentExpression);
}

function literalName(node: ts.Node): string | undefined {
  return ts.isStringLiteralLike(node) || ts.isNumericLiteral(node) ? node.text : undefined;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression & { readonly assigns: true } {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** `=`, `??=`, `||=` and `&&=`, which store their right side as it is. */
export function storesRight({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return (
    kind === ts.SyntaxKind.EqualsToken ||
    kind === ts.SyntaxKind.QuestionQuestionEqualsToken ||
    kind === ts.SyntaxKind.BarBarEqualsToken ||
    kind === ts.SyntaxKind.AmpersandAmpersandEqualsToken
  );
}

/** The operands that an expression may evaluate to, for the operators that choose one. */
export function alternatives(node: ts.Node): readonly ts.Expression[] {
  if (isWrapper(node)) return [node.expression];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isCallExpression(node)) return boundFunction(node);
  if (!ts.isBinaryExpression(node)) return [];
  switch (node.operatorToken.kind) {
    case ts.SyntaxKind.QuestionQuestionToken:
    case ts.SyntaxKind.BarBarToken:
    case ts.SyntaxKind.QuestionQuestionEqualsToken:
    case ts.SyntaxKind.BarBarEqualsToken:
      return [node.left, node.right];
    case ts.SyntaxKind.AmpersandAmpersandToken:
    case ts.SyntaxKind.AmpersandAmpersandEqualsToken:
    case ts.SyntaxKind.CommaToken:
    case ts.SyntaxKind.EqualsToken:
      return [node.right];
    default:
      return [];
  }
}

/** `f.bind(self)` is as good as `f`. */
function boundFunction({ expression, arguments: args }: ts.CallExpression): ts.Expression[] {
  const isBind = ts.isPropertyAccessExpression(expression) && expression.name.text === 'bind' && args.length === 1;
  return isBind ? [expression.expression] : [];
}

/** The expression that may evaluate to this one: the inverse of `alternatives`. */
export function chooser(node: ts.Node): ts.Node | undefined {
  const around = ts.isPropertyAccessExpression(node.parent) ? node.parent.parent : node.parent;
  return alternatives(around).some((each) => each === node) ? around : undefined;
}

/** Whether the code stores into the expression: by assignment, `++`, destructuring or a loop. */
export function isWritten(expression: ts.Node): boolean {
  const node = outermost(expression);
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  }
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isWritten(parent);
  return ts.isObjectLiteralElement(parent) && !ts.isJsxAttributes(parent.parent) && isWritten(parent.parent);
}

/** The call of which the expression is the callee. */
export function callOf(callee: ts.Node): ts.CallExpression | undefined {
  const node = outermost(callee);
  return ts.isCallExpression(node.parent) && node.parent.expression === node ? node.parent : undefined;
}

export function constructorOf(node: ts.ClassLikeDeclaration): ts.ConstructorDeclaration | undefined {
  return node.members.filter(ts.isConstructorDeclaration).find((member) => member.body);
}

export function parametersOf(scope: Scope): readonly ts.ParameterDeclaration[] {
  const parameters = (ts.isClassLike(scope) ? constructorOf(scope)?.parameters : scope.parameters) ?? [];
  const first = parameters[0]?.name;
  return first && ts.isIdentifier(first) && first.text === 'this' ? parameters.slice(1) : parameters;
}

/** The nodes of a tree that pass a test, without recursion. `enter` says which nodes to look inside. */
export function findAll<Found extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is Found,
  enter: (node: ts.Node) => boolean = () => true,
): Found[] {
  const found: Found[] = [];
  const pending = [root];
  const push = (child: ts.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (test(node)) found.push(node);
    if (node === root || enter(node)) ts.forEachChild(node, push);
  }
  return found.sort((a, b) => a.pos - b.pos || b.end - a.end);
}

/** A short quotation of the code, for a message. */
export function quote(node: ts.Node): string {
  const text = asWritten(node.getText()).replace(/\s+/g, ' ');
  return text.length > 48 ? `${text.slice(0, 47)}…` : text;
}

/** A place for a message, such as `users.ts:12`. */
export function placeOf(node: ts.Node): string {
  const file = node.getSourceFile();
  const { line } = writtenFileOf(file).getLineAndCharacterOfPosition(writtenRangeOf(node)[0]);
  return `${file.fileName.slice(file.fileName.lastIndexOf('/') + 1)}:${String(line + 1)}`;
}

/** Orders nodes by file and position, so that reports never depend on the order of discovery. */
export function bySource(a: ts.Node, b: ts.Node): number {
  const [first, second] = [a.getSourceFile().fileName, b.getSourceFile().fileName];
  return first === second ? a.pos - b.pos || a.end - b.end : first < second ? -1 : 1;
}

/** `&&`, `||`, `??` and their assignments, which may skip their right side. */
export function isLogical({ kind }: ts.BinaryOperatorToken): boolean {
  return LOGICAL[kind] === true;
}
