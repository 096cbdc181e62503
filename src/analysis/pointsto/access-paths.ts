import ts from 'typescript';
import { reachingDefinitions, storeOf } from '../cfg/index.js';
import { isForeign } from '../syntax/modules.js';
import { accessedName, isAccess, isAssignment, isThis, parametersOf, unwrap } from '../syntax/nodes.js';
import type { ProgramIndex } from '../syntax/program-index.js';
import { bodyOf } from '../syntax/syntax-index.js';
import { argumentsAt, fieldOfBinding } from './bindings.js';
import { contextOfThis, type Expr } from './contexts.js';
import type { Flow } from './flow.js';

/**
 * Where a value is kept: a root and the fields that lead from it. One allocation site may make many objects, so two
 * expressions with one points-to set need not be one object. They are if they have one access path, and no field on it
 * is assigned in between.
 *
 *     const { owner } = job;   // `owner.id` and `job.owner.id` are both the root `job`, with the path `owner`, `id`
 */
export interface AccessPath {
  readonly root: Expr;
  readonly path: readonly string[];
}

const LONGEST_CHAIN = 24;

/** Follows variables with one definition, parameters of a bound context, `this`, fields, and one-line accessors. */
export function accessPathOf(flow: Flow, expr: Expr): AccessPath {
  const path: string[] = [];
  let root = expr;
  for (let steps = 0; steps < LONGEST_CHAIN; steps++) {
    root = copiesOf(flow.program, root).at(-1) ?? root;
    const step = stepBack(flow, root);
    if (!step) break;
    if (step.field !== undefined) path.unshift(step.field);
    root = step.from;
  }
  return { root, path };
}

function stepBack(flow: Flow, expr: Expr): { readonly from: Expr; readonly field?: string } | undefined {
  const { node, context, isStage } = expr;
  if (isStage) return undefined;
  if (ts.isIdentifier(node) || ts.isVariableDeclaration(node) || ts.isParameter(node)) {
    const from = ts.isIdentifier(node) ? definitionOf(flow.program, node, expr) : givenTo(node, expr);
    return from && { from };
  }
  if (ts.isBindingElement(node)) {
    return node.dotDotDotToken ? undefined : { from: context.expr(node.parent.parent), field: fieldOfBinding(node) };
  }
  if (isAccess(node)) {
    const field = accessedName(node);
    return field === undefined ? undefined : { from: context.expr(node.expression), field };
  }
  if (isThis(node)) {
    const home = contextOfThis(context);
    const { call, callbackEdge, scope } = home;
    // An object under construction is named by its `new`, and the receiver of an open context by that context.
    const from = call && !callbackEdge ? (call.isNew ? call.site : call.receiver) : scope && home.expr(scope);
    return from && { from };
  }
  const [target, ...others] = ts.isCallExpression(node) ? flow.targets(expr) : [];
  if (target?.kind !== 'project' || others.length > 0 || !target.run.scope) return undefined;
  const [returned, ...more] = bodyOf(target.run.scope).returns;
  return returned && more.length === 0 ? { from: target.run.expr(returned) } : undefined;
}

/**
 * An expression, and then those of which it is a mere copy: the value of the one definition that reaches a variable, or
 * the argument of a parameter in a bound context.
 */
export function copiesOf(program: ProgramIndex, start: Expr): Expr[] {
  const copies = new Set<Expr>();
  for (let expr: Expr | undefined = start; expr && copies.size < LONGEST_CHAIN;) {
    const bare: Expr = expr.isStage ? expr : expr.context.expr(unwrap(expr.node));
    if (copies.has(bare)) break;
    copies.add(bare);
    const { node } = bare;
    const definition = ts.isIdentifier(node) && !bare.isStage ? definitionOf(program, node, bare) : undefined;
    expr = definition && (ts.isExpression(definition.node) ? definition : givenTo(definition.node, definition));
  }
  return [...copies];
}

/** The one declaration that a read can see, or the right side of the one assignment. */
function definitionOf({ variables, modules }: ProgramIndex, name: ts.Identifier, { context }: Expr): Expr | undefined {
  const [definition, ...others] = reachingDefinitions(variables, name);
  if (!definition || others.length > 0) return undefined;
  if (ts.isImportSpecifier(definition) || ts.isImportClause(definition)) {
    const resolved = modules.resolve(name);
    return resolved && !isForeign(resolved) && !ts.isSourceFile(resolved) ? context.top.find(resolved) : undefined;
  }
  if (!ts.isIdentifier(definition)) return context.find(definition);
  const store = storeOf(definition);
  const isPlain = isAssignment(store) && store.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isPlain ? context.find(store.right) : undefined;
}

function givenTo(declaration: ts.Node, { context }: Expr): Expr | undefined {
  if (ts.isVariableDeclaration(declaration)) return declaration.initializer && context.expr(declaration.initializer);
  const { scope, call, callbackEdge } = context;
  if (!ts.isParameter(declaration) || declaration.dotDotDotToken || !scope || !call || callbackEdge) return undefined;
  const [argument, another] = argumentsAt(call.args, parametersOf(scope).indexOf(declaration));
  return argument && !another && !ts.isSpreadElement(argument.node) ? argument : undefined;
}

/** Whether one path names the other's object, or something inside it. */
export function encloses(outer: AccessPath, inner: AccessPath): boolean {
  return outer.root === inner.root && outer.path.every((field, index) => field === inner.path[index]);
}

export function mustAlias(flow: Flow, a: Expr, b: Expr): boolean {
  const [first, second] = [accessPathOf(flow, a), accessPathOf(flow, b)];
  return first.path.length === second.path.length && encloses(first, second);
}

/** A place as it is written, such as `this.cache` or `user.id`: a variable's declaration or a class, and fields. */
export interface Place {
  readonly root: ts.Node;
  readonly path: readonly string[];
}

/** The place that an expression names, whatever it holds at the time. No copy is followed. */
export function placeNamedBy({ variables, classes }: ProgramIndex, expression: ts.Node): Place | undefined {
  const path: string[] = [];
  let node = unwrap(expression);
  for (; isAccess(node); node = unwrap(node.expression)) {
    const field = accessedName(node);
    if (field === undefined) return undefined;
    path.push(field);
  }
  const root = ts.isIdentifier(node)
    ? variables.of(node)?.declaration
    : isThis(node)
      ? classes.ownerOfThis(node)
      : undefined;
  return root && { root, path: path.reverse() };
}

export function isSamePlace(program: ProgramIndex, first: ts.Node, second: ts.Node): boolean {
  const [a, b] = [placeNamedBy(program, first), placeNamedBy(program, second)];
  return (
    a !== undefined &&
    a.root === b?.root &&
    a.path.length === b.path.length &&
    a.path.every((field, index) => field === b.path[index])
  );
}
