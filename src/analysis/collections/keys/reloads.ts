import ts from 'typescript';
import { type Guard, guardsOf } from '../../cfg/guards.js';
import { libraryOf, summaryOfExport } from '../../models/index.js';
import { isElement } from '../../models/ports.js';
import type { Summary } from '../../models/table.js';
import { accessPathOf, isSamePlace, mustAlias } from '../../pointsto/access-paths.js';
import type { Context, Expr } from '../../pointsto/contexts.js';
import { Escape } from '../../pointsto/escape-state.js';
import type { Flow } from '../../pointsto/flow.js';
import { type AbstractValue, mayBeSame, type Pointee } from '../../pointsto/values.js';
import { isForeign } from '../../syntax/modules.js';
import { findAll, isAround, isFunction, nameOf, outermost, type Scope, scopeOf } from '../../syntax/nodes.js';
import { collectionType, type Use } from '../collection.js';
import { isParsed } from '../parsed.js';
import type { KeyAccesses } from './accesses.js';

/** The context that builds the list of which the object is an element, as `rows.map(…)` or a parser does. */
function listContextOf(value: AbstractValue): Context | undefined {
  const { node, context } = value.at;
  if (isParsed(value)) return value.path.some(isElement) ? context : undefined;
  if (ts.isArrayLiteralExpression(outermost(node).parent)) return context;
  for (let run: Context | undefined = context, depth = 0; run && depth < 3; run = run.call?.site.context, depth++) {
    if (run.callbackEdge)
      return /#(?:map|flatMap)$|^Array\.from$/.test(run.callbackEdge.result.name)
        ? run.callbackEdge.result.at.context
        : undefined;
  }
  return undefined;
}

/**
 * Whether two objects are the same row of a list that is loaded again: the site builds a list of them, and runs for
 * a second time with the same input or to replace the first list.
 */
export function isReloaded(
  flow: Flow,
  looked: Pointee,
  stored: readonly Pointee[],
  collection: AbstractValue,
): boolean {
  const ours = listContextOf(looked.value);
  if (!ours?.scope || isCached(flow, looked.value)) return false;
  // If this very load fills a collection that is made many times, each other load may have a collection of its own.
  const isOwnLoad =
    collection.at.context.scope !== undefined && stored.some(({ value }) => mayBeSame(value, looked.value));
  return stored.some((other) => {
    const theirs = listContextOf(other.value);
    if (ours === theirs) return isParsed(looked.value) && isReplaced(looked) && hasSeveralRuns(flow, ours);
    return theirs && (isReplaced(looked) || isReplaced(other) || (!isOwnLoad && hasSameInput(flow, ours, theirs)));
  });
}

/**
 * Whether a lookup decides on the only write, of a row that a loader with no input parses anew in each of several runs.
 * Nothing else stores the row, so a later run's is never found.
 *
 *     function draw() { for (const dish of loadMenu()) button(() => toggle(dish)); }
 */
export function isToggledAcrossLoads(
  flow: Flow,
  { value }: Pointee,
  use: Use,
  { collection, writes }: KeyAccesses,
): boolean {
  const load = listContextOf(value);
  return (
    isParsed(value) &&
    load?.call?.args.length === 0 &&
    collection.allocation.at.context.scope === undefined &&
    writes.every((write) => scopeOf(write.use.node) === scopeOf(use.node)) &&
    !isCached(flow, value) &&
    hasSeveralRuns(flow, load)
  );
}

function isReplaced({ escape }: Pointee): boolean {
  return (escape & Escape.replaced) !== 0;
}

function hasSeveralRuns(flow: Flow, context: Context): boolean {
  if (context.call) return hasSeveralRuns(flow, context.call.site.context);
  return context.scope !== undefined && flow.callers(context).filter(Boolean).length > 1;
}

/**
 * Whether the collection at a use forgets its old keys: it is replaced by one that does not start as a copy, or it is
 * made anew by the same run that makes the key's list.
 */
export function startsAfresh(flow: Flow, { expr }: Use, key: AbstractValue): boolean {
  const collections = flow.pointsTo(expr).flatMap(({ value }) => (collectionType(value) ? value : []));
  const sites = new Set(collections.map(({ at }) => at.node));
  const isCopy = (value: AbstractValue): boolean => {
    const source = value.kind === 'result' ? (value.self ?? value.args[0]) : value.at;
    const spread = source
      ? findAll(source.node, ts.isSpreadElement).map(({ expression }) => source.context.find(expression))
      : [];
    const sources = source && source !== value.at ? [source, ...spread] : spread;
    return sources.some((each) => flow.pointsTo(each).some((pointee) => sites.has(pointee.value.at.node)));
  };
  const firsts = collections.filter((value) => !isCopy(value));
  const makers = new Set<Scope | undefined>();
  for (let context = listContextOf(key); context?.scope; context = context.call?.site.context)
    makers.add(context.scope);
  const isRemade = ({ at }: AbstractValue): boolean => makers.has(at.context.scope) && !isKeptByHook(flow, at.node);
  return new Set(firsts.map(({ at }) => at.node)).size > 1 || firsts.some(isRemade);
}

/** Whether the object may be made only when a cache is empty: in a hook's callback, or under any condition. */
function isCached(flow: Flow, value: AbstractValue): boolean {
  for (let expr: Expr | undefined = value.at; expr; expr = expr.context.call?.site) {
    const { scope } = expr.context;
    const isChoice = ({ owner, isAssertion }: Guard): boolean =>
      !isAssertion && !ts.isIterationStatement(owner, false) && !ts.isSwitchStatement(owner);
    if ((scope && hookOf(flow, outermost(scope).parent)) || guardsOf(expr.node).some(isChoice)) return true;
  }
  return false;
}

function hasSameInput(flow: Flow, { call: a }: Context, { call: b }: Context): boolean {
  if (!a || !b || a.args.length !== b.args.length || a.isNew) return false;
  const isSame = (ours: Expr | undefined, theirs: Expr | undefined): boolean => {
    if (!ours || !theirs) return ours === theirs;
    const [first, second] = [ours, theirs].map((each) => accessPathOf(flow, each).root.node);
    const areLiterals = first && second && ts.isLiteralExpression(first) && ts.isLiteralExpression(second);
    return areLiterals ? first.text === second.text : mustAlias(flow, ours, theirs);
  };
  return isSame(a.receiver, b.receiver) && a.args.every((each, index) => isSame(each, b.args[index]));
}

/** Whether every render of a component makes the object anew, while a hook or an outer scope keeps the collection. */
export function isMadeByRender(flow: Flow, value: AbstractValue, collection: AbstractValue): boolean {
  if (isCached(flow, value)) return false;
  for (let expr: Expr | undefined = value.at; expr; expr = expr.context.call?.site) {
    const { node, context }: Expr = expr;
    if (!context.scope || isKeptByHook(flow, node)) return false;
    if (!isComponent(flow, context.scope)) continue;
    return scopeOf(collection.at.node) !== context.scope || isKeptByHook(flow, collection.at.node);
  }
  return false;
}

/**
 * Whether a lookup is in a closure of the very run that stored its key, as the cleanup of an effect is:
 *
 *     useEffect(() => { locks.add(lock); return () => locks.delete(lock); });
 */
export function sharesRenderWithWrite({ program }: Flow, { key }: Use, { writes }: KeyAccesses): boolean {
  return writes.some(({ use }) => {
    const scope = use.key?.context.scope;
    const isInside = key && scope && isAround(scope, key.node) && key.context.scope !== scope;
    return isInside && isSamePlace(program, key.node, use.node);
  });
}

/** A function that calls hooks, or the `render` method of a class that extends a library's component. */
function isComponent(flow: Flow, scope: Scope): boolean {
  if (ts.isClassLike(scope)) return false;
  const { classes, modules } = flow.program;
  const owner = classes.ownerOf(scope);
  if (!owner)
    return findAll(scope, ts.isCallExpression, (node) => !isFunction(node)).some((call) => hookOf(flow, call));
  const base = classes.foreignBaseOf(owner);
  const resolved = base && modules.resolve(base);
  const method = isForeign(resolved) ? libraryOf(resolved.specifier)?.renders : undefined;
  return method !== undefined && scope.name !== undefined && nameOf(scope.name) === method;
}

function hookOf({ program }: Flow, node: ts.Node): Summary['hook'] {
  const resolved = ts.isCallExpression(node) ? program.modules.resolve(node.expression) : undefined;
  return isForeign(resolved) ? summaryOfExport(resolved)?.hook : undefined;
}

function isKeptByHook(flow: Flow, node: ts.Node): boolean {
  const around = ts.findAncestor(node.parent, (each) => hookOf(flow, each) !== undefined || isFunction(each));
  return around !== undefined && hookOf(flow, around) === 'state';
}
