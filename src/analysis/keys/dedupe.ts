import ts from 'typescript';
import { type Flow, isFresh } from '../flow/flow.js';
import type { Origin, Value } from '../flow/values.js';
import { holderName } from '../syntax/holders.js';
import { outermost, scopeOf } from '../syntax/nodes.js';
import type { Evidence } from './evidence.js';
import { isRepeated } from './runs.js';
import { isData, isFlat, looksAlike, shapeOf, slotsOf } from './shape.js';
import { isUntraced, type Traffic } from './traffic.js';
import { lateWritesTo } from './writes.js';

const SAYS_DISTINCT = /uniq|distinct|de-?_?dup|duplicat/i;
/** Such a name may also belong to a list of nodes that are kept for later. */
const SAYS_SEEN = /seen|visited/i;

/**
 * A collection that is never searched is either a de-duplication or a bag. A bag may hold twins, so it takes a sign of
 * the purpose to report one.
 */
export function dedupeEvidence(flow: Flow, traffic: Traffic): Evidence[] {
  const { lifetime, writes } = traffic;
  const { made, uses, type } = lifetime;
  if (type.weak || type.collection === 'list' || uses.some(({ kind }) => kind === 'lookup' || kind === 'delete'))
    return [];

  const keys = writes.flatMap((write) => write.keys);
  const first = keys.find((key) => isFresh(key) && isData(flow, key.value) && hasPeer(flow, key.value, keys, made));
  const write = first && writes.find((each) => each.keys.includes(first));
  const shape = first && shapeOf(flow, first.value);
  if (!write || !shape) return [];

  const isFlatTuple =
    shape.family === 'Array' &&
    isFlat(flow, first.value, shape) &&
    slotsOf(first.value, shape).some((slot) => flow.parts(first.value, [slot]).some(({ value }) => !isUntraced(value)));
  const isValue = shape.isValue || isFlatTuple;
  // One object that is offered twice is dropped as it should be, and that may be all that the set is for.
  const isAllDistinct = keys.every((key) => isFresh(key) || (isValue && isSeed(key, made)));
  if (!isAllDistinct || keys.slice(0, 8).some(({ value }) => lateWritesTo(flow, value).length > 0)) return [];

  const isRead = uses.some(({ kind }) => kind !== 'write' && kind !== 'size' && kind !== 'clear');
  const isOnlyCounted = !isRead && uses.some(({ kind }) => kind === 'size');
  const isMerged = uses.some(({ kind }) => kind === 'merge');
  const isCertain =
    isValue ||
    isOnlyCounted ||
    isMerged ||
    isPassedThrough(traffic) ||
    isNamedDistinct(made.at.node, isFlat(flow, first.value, shape));
  if (!isCertain && (type.collection === 'map' || !isFlat(flow, first.value, shape))) return [];
  return [{ kind: 'duplicates', use: write.use, key: first.value, isCertain, isDisputed: false }];
}

/** Whether a second object like it can come. */
function hasPeer(flow: Flow, value: Value, keys: readonly Origin[], made: Value): boolean {
  const shape = shapeOf(flow, value);
  const isPeer = ({ value: other }: Origin): boolean => {
    const otherShape = other === value ? undefined : shapeOf(flow, other);
    return shape !== undefined && otherShape !== undefined && looksAlike(shape, otherShape);
  };
  return isRepeated(value, made.at) || keys.some(isPeer);
}

/** A single starting value, such as the origin of a walk. */
function isSeed({ value }: Origin, made: Value): boolean {
  return value.kind !== 'unknown' && !isRepeated(value, made.at) && value.at.node.pos < made.at.node.end;
}

/** `[...new Set(items)]`, also by way of one variable: the set is filled once, and only turned back into a list. */
function isPassedThrough({ lifetime: { made, uses } }: Traffic): boolean {
  const reads = uses.filter(({ ref, kind }) => ref !== made.at || kind !== 'write');
  const isListed = ({ kind, call, node }: (typeof uses)[number]): boolean =>
    kind === 'iterate' && (call?.name === 'Array.from' || ts.isSpreadElement(node.parent));
  const { parent } = outermost(made.at.node);
  const isUnnamed = ts.isForOfStatement(parent) || ts.isPropertyAccessExpression(parent);
  const isLocal = reads.every(({ ref }) => ref.frame.scope === made.at.frame.scope);
  const isFilledOnce = reads.every(({ kind }) => kind !== 'write' && kind !== 'clear');
  return isFilledOnce
    ? isUnnamed || (isLocal && reads.some(isListed))
    : isLocal && reads.some((use) => isListed(use) && isReturned(use.node));
}

/** A set that a function fills, only to return its contents as an array, was not chosen as a bag. */
function isReturned(node: ts.Node): boolean {
  return ts.findAncestor(node, (each) => ts.isStatement(each) && (ts.isReturnStatement(each) || 'quit')) !== undefined;
}

function isNamedDistinct(made: ts.Node, holdsFlatData: boolean): boolean {
  const scope = scopeOf(made);
  const owner = scope && !ts.isClassLike(scope) ? (scope.name?.getText() ?? holderName(scope)) : undefined;
  return [holderName(made), owner].some(
    (name) => SAYS_DISTINCT.test(name ?? '') || (holdsFlatData && SAYS_SEEN.test(name ?? '')),
  );
}
