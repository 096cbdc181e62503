import ts from 'typescript';
import { entry, memoise } from '../../base/memo.js';
import { summaryOfExport } from '../models/index.js';
import { transfersOf } from '../models/ports.js';
import type { Context } from '../pointsto/contexts.js';
import type { Flow } from '../pointsto/flow.js';
import type { Result } from '../pointsto/values.js';
import { isForeign } from '../syntax/modules.js';
import { contains, findAll, isAccess, isFunction, isNeverFunction, isWritten, unwrap } from '../syntax/nodes.js';
import { gettersReadBy } from '../types/index.js';

/** Something that running a piece of code may do, besides computing a value. */
export type Effect =
  /** It assigns or deletes a variable or a property. A callee's own variables do not count. */
  | { readonly kind: 'write'; readonly target: ts.Node }
  /** It calls a library function, whose model says the rest. */
  | { readonly kind: 'call'; readonly call: Result }
  /** It runs unseen code, or lets other code run, as `await` does. */
  | { readonly kind: 'unknown' };

export interface Span {
  readonly pos: number;
  readonly end: number;
}

/** A summary looks this many calls deep. Each depth has its own table, so that none depends on what was asked first. */
const SUMMARY_DEPTH = 4;
const UNKNOWN: Effect = { kind: 'unknown' };

const summariesOf = memoise<Context, Map<number, ReadonlySet<Effect>>>(() => new Map());

/** The effects of the code in a span of a node, with those of the functions that it calls. */
export function effectsOf(flow: Flow, node: ts.Node, span: Span = node): Effect[] {
  return [...collect(flow, node, span, flow.top, 0)];
}

/** Whether running the code once, many times or never makes no difference. */
export function isPure(flow: Flow, node: ts.Node): boolean {
  return effectsOf(flow, node).every(
    (effect) => effect.kind === 'call' && !effect.call.summary?.mutates && !effect.call.summary?.isImpure,
  );
}

function summaryOf(flow: Flow, run: Context, depth: number): Iterable<Effect> {
  const { scope } = run;
  if (!scope || depth > SUMMARY_DEPTH) return [UNKNOWN];
  return entry(summariesOf(run), depth, () => collect(flow, scope, scope, run, depth));
}

function collect(flow: Flow, root: ts.Node, span: Span, context: Context, depth: number): Set<Effect> {
  const overlaps = (node: ts.Node): boolean => node.end > span.pos && node.pos < span.end && !ts.isTypeNode(node);
  const isInside = (node: ts.Node): node is ts.Node => node.pos >= span.pos && node.end <= span.end && overlaps(node);
  // A declared function acts when it is called, and calls are followed.
  const runsHere = (node: ts.Node): boolean => overlaps(node) && !(ts.isFunctionDeclaration(node) && isInside(node));

  function isOwn(name: ts.Identifier): boolean {
    const declaration = flow.program.variables.of(name)?.declaration;
    return depth > 0 && declaration?.getSourceFile() === root.getSourceFile() && contains(root, declaration);
  }

  function effectsAt(node: ts.Node): Iterable<Effect> {
    if (ts.isCallOrNewExpression(node)) return effectsOfCall(flow, node, context, depth);
    if (ts.isIdentifier(node)) return isVariableWrite(node) && !isOwn(node) ? [{ kind: 'write', target: node }] : [];
    if (!isAccess(node)) return letsOthersRun(node) ? [UNKNOWN] : [];
    if (isWritten(node) || ts.isDeleteExpression(node.parent)) return [{ kind: 'write', target: node }];
    return gettersReadBy(flow.program, node).flatMap((getter) => [
      ...summaryOf(flow, flow.top.contextOf(getter), depth + 1),
    ]);
  }

  return new Set(findAll(root, isInside, runsHere).flatMap((node) => [...effectsAt(node)]));
}

function effectsOfCall(flow: Flow, node: ts.Node, context: Context, depth: number): Effect[] {
  const targets = flow.targets(context.find(node));
  if (targets.length === 0) return [UNKNOWN];
  return targets.flatMap((target): Effect[] => {
    if (target.kind === 'project') return [...summaryOf(flow, target.run, depth + 1)];
    if (target.kind !== 'result' || !target.summary) return [UNKNOWN];
    return [{ kind: 'call', call: target }, ...(callsBackElsewhere(flow, target) ? [UNKNOWN] : [])];
  });
}

function letsOthersRun(node: ts.Node): boolean {
  if (ts.isForOfStatement(node)) return node.awaitModifier !== undefined;
  return ts.isAwaitExpression(node) || ts.isYieldExpression(node) || ts.isTaggedTemplateExpression(node);
}

export function isVariableWrite(node: ts.Node): boolean {
  return !(ts.isPropertyAssignment(node.parent) && node.parent.name === node) && isWritten(node);
}

/** Whether a library function calls something that is neither written among its arguments nor a function like `Number`. */
function callsBackElsewhere({ program }: Flow, { summary, args }: Result): boolean {
  return (summary ? transfersOf(summary) : []).some(({ to }) => {
    const callback = to.root === 'parameter' ? args[to.index]?.node : undefined;
    if (!callback || isNeverFunction(callback) || isFunction(unwrap(callback))) return false;
    const resolved = program.modules.resolve(callback);
    const model = isForeign(resolved) ? summaryOfExport(resolved) : undefined;
    return !model || model.flows !== undefined || model.isImpure === true;
  });
}
