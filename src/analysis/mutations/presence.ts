import ts from 'typescript';

import type { Ref } from '../flow/frames.js';
import { mayBeSame, plain } from '../flow/values.js';
import type { Use } from '../lifetime.js';
import { findAll, isThis, outermost } from '../syntax/nodes.js';
import { Trail } from '../syntax/retention.js';
import { type Anchor, anchorOf, encloses, type Share, Shares } from './anchors.js';
import type { Change } from './changes.js';
import { isSorted } from './demands.js';
import type { Event, History } from './history.js';
import type { Moment } from './moments.js';
import {
  areUnordered,
  type Guard,
  guardsOf,
  isDetached,
  isPartOf,
  leadsTo,
  loopsLeading,
  loopsOf,
  type Passage,
  passes,
} from './order.js';

/** A change at one of its moments. */
export interface Occurrence {
  readonly change: Change;
  readonly moment: Moment;
  /** The expression for the changed object, in the frame of that moment. */
  readonly ref: Ref;
}

/** The event that put the key in the collection, if it is still there when it is changed. */
export function storeBefore(history: History, occurrence: Occurrence): Event | undefined {
  const { flow, events } = history;
  const { change, ref } = occurrence;
  const anchor = anchorOf(flow, ref);
  const share = new Shares(flow, history.isCollection, change.object).ofObject(ref);

  return events.find((store) => {
    if (!/^(?:write|merge)$/.test(store.kind) || !history.keysOf(store).some((key) => mayBeSame(key, change.key)))
      return false;
    const { refs, areKeys } = history.argumentsOf(store);
    const isNamed = areKeys && refs.some((key) => encloses(anchorOf(flow, key), anchor));
    const passages = passagesTo(history, store, occurrence, anchor);
    if (passages.length === 0 || (share !== 'stored' && !isSameObject(history, store, occurrence, share, isNamed)))
      return false;
    return passages.some((passage) => {
      if (
        areUnordered(store.moment, occurrence.moment) &&
        share !== 'stored' &&
        !((isNamed || isAtTopLevel(store.moment)) && isNeverRemoved(history, occurrence))
      )
        return false;
      return !isRemoved(history, passage, store, anchor) && (share === 'stored' || !isReplaced(history, passage, ref));
    });
  });
}

function passagesTo({ flow, moments }: History, store: Event, { moment }: Occurrence, { root }: Anchor): Passage[] {
  const passage = { from: store.moment, to: moment };
  if (isDetached(store.moment, moment)) return [];
  if (areUnordered(store.moment, moment) || leadsTo(flow.source, store.moment, moment)) return [passage];
  // A name that each round binds anew may be another object each time.
  const rebinding = moments.of(root).flatMap(loopsOf);
  return loopsLeading(store.moment, moment).flatMap((loop) => (rebinding.includes(loop) ? [] : { ...passage, loop }));
}

/** Of the objects that one site makes, the stored and the changed overlap if either side takes them all. */
function isSameObject(
  history: History,
  store: Event,
  { change, moment }: Occurrence,
  share: Share,
  isNamed: boolean,
): boolean {
  const [ofStore, ofChange] = [guardsOf(store.moment), guardsOf(moment)];
  const deciding = (guards: readonly Guard[], others: readonly Guard[]): Guard[] =>
    guards.filter((guard) => {
      const isShared = others.some(({ test, outcome }) => test === guard.test && outcome === guard.outcome);
      return !isShared && !history.events.some((event) => isPartOf(event.moment, guard));
    });
  const [storeIf, changeIf] = [deciding(ofStore, ofChange), deciding(ofChange, ofStore)];
  const words = new Set(storeIf.flatMap(wordsOf));
  if (changeIf.flatMap(wordsOf).some((word) => words.has(word)) || isFlagged(store.moment, changeIf)) return false;
  if (isNamed || (share === 'all' && changeIf.every(({ asserts }) => asserts))) return true;

  const mayPrecede = (edit: Ref): boolean =>
    history.moments
      .of(edit)
      .some((each) => !leadsTo(history.flow.source, store.moment, each) || loopsLeading(each, store.moment).length > 0);
  const shares = new Shares(history.flow, history.isCollection, change.key, mayPrecede);
  const { refs, areKeys } = history.argumentsOf(store);
  const storesAll = refs.every((ref) => (areKeys ? shares.ofObject(ref) : shares.ofElements(ref)) !== 'some');
  return storesAll && storeIf.every(({ asserts }) => asserts);
}

function wordsOf({ test }: Guard): string[] {
  return findAll(test.node, ts.isMemberName).map(({ text }) => text);
}

/** Whether the change depends on a flag that is set beside the store, as `if (!key.isStored)` does. */
function isFlagged({ stack }: Moment, guards: readonly Guard[]): boolean {
  const words = new Set(guards.flatMap(wordsOf));
  return stack.some(({ node }) => {
    const statement = ts.findAncestor(node, ts.isStatement);
    const siblings: readonly ts.Statement[] =
      statement && ts.isBlock(statement.parent) ? statement.parent.statements : [];
    return siblings.filter(ts.isExpressionStatement).some(({ expression }) => {
      if (!ts.isBinaryExpression(expression) || !/^(?:true|false)$/.test(expression.right.getText())) return false;
      return words.has(expression.left.getLastToken()?.getText() ?? expression.left.getText());
    });
  });
}

/** Top-level code comes before the handlers that it sets up, and a removal anywhere may come between two handlers. */
function isNeverRemoved({ events }: History, { moment }: Occurrence): boolean {
  return !isAtTopLevel(moment) && events.every(({ kind }) => kind !== 'delete' && kind !== 'clear');
}

function isAtTopLevel({ stack: [root] }: Moment): boolean {
  return root?.frame.scope === undefined;
}

/** An accessor, or a listener that unknown code holds, may run between any two statements outside it. */
function mayPass({ flow, lifetime }: History, passage: Passage, moment: Moment): boolean {
  if (passes(flow.source, passage, moment)) return true;
  if (moment.at.node === lifetime.made.at.node) return false;
  const { scope, outer, call } = moment.stack[0]?.frame ?? flow.top;
  if (!scope || !outer || call || [passage.from, passage.to].some(({ stack }) => stack[0]?.frame.scope === scope))
    return false;
  return ts.isAccessor(scope) || flow.reach(plain('function', outer.ref(scope))).some(({ kind }) => kind === 'escaped');
}

function isRemoved(history: History, passage: Passage, store: Event, anchor: Anchor): boolean {
  const { events } = history;
  const isOnWay = (moment: Moment): boolean => mayPass(history, passage, moment);
  const narrows = ({ kind, row, call }: Event): boolean =>
    kind === 'merge' ? row.continues === true && !/union|merge|concat/i.test(call.name) : kind === 'clear';
  const removals = events.filter(
    (event) => narrows(event) || (event.kind === 'delete' && !deletesAnother(history, event, anchor)),
  );
  if ([...removals.map(({ moment }) => moment), ...history.renewalsFor(store), ...history.filterings].some(isOnWay))
    return true;

  // A change that waits on a lookup is made to a key that is not there, unless the lookup found it.
  return guardsOf(passage.to).some((guard) =>
    events.some(
      ({ kind, moment }) => kind === 'lookup' && isPartOf(moment, guard) && isOnWay(moment) && !isFound(guard, moment),
    ),
  );
}

/** Deleting one stored object leaves the others. Anything else that is deleted may equal the key. */
function deletesAnother(history: History, event: Event, { root, path }: Anchor): boolean {
  const { flow, events } = history;
  const isMadeThere = (ref: Ref): boolean => flow.origins(ref).every(({ value }) => value.at === ref);
  const { refs, areKeys } = history.argumentsOf(event);
  const [deleted] = areKeys ? refs.map((ref) => anchorOf(flow, ref)) : [];
  if (!deleted || deleted.root === root || deleted.path.length + path.length > 0) return false;
  if (!isMadeThere(deleted.root) || !isMadeThere(root)) return false;
  const isStoredEarlier = (store: Event): boolean =>
    store.kind === 'write' && leadsTo(flow.source, store.moment, event.moment);
  return events.filter(isStoredEarlier).some((store) => history.keysOf(store).some(({ at }) => at === deleted.root));
}

function isFound({ test, outcome }: Guard, { at }: Moment): boolean {
  if (at.frame !== test.frame) return false;
  let isTrue = outcome;
  for (let node = outermost(at.node); node !== outermost(test.node); node = outermost(node.parent)) {
    const { parent } = node;
    const isNegated = ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken;
    if (isNegated) isTrue = !isTrue;
    else if (!ts.isBinaryExpression(parent) || parent.operatorToken.getText() !== (outcome ? '&&' : '||')) return false;
  }
  return isTrue;
}

/** Whether the changed expression may by then hold another object, as after a copy on write. */
function isReplaced({ flow, moments }: History, passage: Passage, ref: Ref): boolean {
  const origins = flow.origins(ref);
  if (!isThis(ref.node) && origins.length > 1 && origins.some(({ trail }) => trail & Trail.replaced)) return true;
  return origins.some(({ value }) => moments.of(value.at).some((made) => passes(flow.source, passage, made)));
}

/** An event that relies on the key's place after the change, with no rebuilding in between. */
export function useAfter(
  history: History,
  { change, moment }: Occurrence,
  undoing: readonly Moment[],
): Use | undefined {
  const { flow, events } = history;
  const clearings = events.flatMap((event) => (event.kind === 'clear' ? event.moment : []));
  const relies = (event: Event): boolean => {
    if (event.kind === 'clear' || event.row.on === 'ret' || !history.mayHold(event, change.key)) return false;
    const passage = { from: moment, to: event.moment };
    const isStraight = areUnordered(moment, event.moment) || leadsTo(flow.source, moment, event.moment);
    const passages = isStraight ? [passage] : loopsLeading(moment, event.moment).map((loop) => ({ ...passage, loop }));
    const resets = [...clearings, ...undoing, ...history.renewalsFor(event)];
    return passages.some((each) => !resets.some((reset) => mayPass(history, each, reset)));
  };
  const event = events.find((each) => each.kind !== 'write' && relies(each)) ?? events.find(relies);
  return (
    event?.use ?? (isSorted(history.lifetime) ? iterationAfter(history, moment, [...clearings, ...undoing]) : undefined)
  );
}

/** A sorted collection promises an order, so reading it through relies on each key's place, unless that is to rebuild it. */
function iterationAfter(
  { flow, lifetime, moments }: History,
  moment: Moment,
  resets: readonly Moment[],
): Use | undefined {
  const follows = (each: Moment): boolean => leadsTo(flow.source, moment, each);
  const isRebuilding = ({ ref }: Use): boolean =>
    flow
      .origins(ref)
      .some(({ value }) => value.at.node !== lifetime.made.at.node && moments.of(value.at).some(follows)) ||
    ts.findAncestor(
      ref.node,
      (node) =>
        ts.isNewExpression(node) || (ts.isCallExpression(node) && /[sS]ort(?:ed)?$/.test(node.expression.getText())),
    ) !== undefined;
  if (resets.some(follows)) return undefined;
  return lifetime.uses.find((use) => use.kind === 'iterate' && moments.of(use.ref).some(follows) && !isRebuilding(use));
}
