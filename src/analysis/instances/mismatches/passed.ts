import type ts from 'typescript';
import type { Flow } from '../../flow/flow.js';
import { mayBeSame, type Result, type Value } from '../../flow/values.js';
import { portOf } from '../../libraries/ports.js';
import type { UseRow } from '../../libraries/table.js';
import { collectionType, type Lifetime, type Use } from '../../lifetime.js';
import { scopeOf } from '../../syntax/nodes.js';
import { builtByCallback } from '../callbacks.js';
import { allDiffer, compareInstances } from '../compare.js';
import { ancestryOf, type Founding, foundingsOf, instancesIn, isDefault, isKeyed, valuesOf } from '../foundings.js';
import { areSeveral, defaultInstance, type Instance, instancesAt } from '../instance.js';
import { sourcesAt } from '../sources.js';
import { isFolded, keysIn, meetsStranger } from '../strangers.js';
import { areAlternatives, callIn, inContexts, isSameFunction, type Judgement } from './contexts.js';
import type { Mismatch, Native, Passed } from './mismatch.js';

/** The mismatches of collections whose instance is passed to each call, as fp-ts has it. */
export function passedMismatches(flow: Flow, lifetime: Lifetime): Mismatch[] {
  return lifetime.uses.flatMap((use): readonly Mismatch[] => {
    const { call, row } = use;
    if (!call || !row || row.on === 'ret' || (row.key ?? row.other) === undefined) return [];
    if (call.row?.instance === undefined)
      return lifetime.type.binding ? nativeAfterBound(flow, lifetime, use) : native(flow, lifetime, use);
    return passedAt(flow, call, row);
  });
}

/** The mismatches of the collections at one port of a call that takes an instance. */
export function passedAt(flow: Flow, call: Result, row: UseRow): readonly Passed[] {
  return inContexts(flow, call.at.frame, (frame) => {
    const [own] = callIn(flow, frame, call);
    return own ? underAnother(flow, own, row) : [];
  });
}

function underAnother(flow: Flow, call: Result, row: UseRow): Judgement<Passed> {
  const holders = valuesOf(flow.port(call, row.on ?? 'this')).flatMap((value) => builtByCallback(flow, value));
  const foundings = foundingsOf(flow, holders).filter((founding) => !isDefault(founding));
  const isOwn = (founding: Founding): boolean => mayBeSame(founding.call, call) && isSameFunction(founding.call, call);
  // Of the calls that may each be the first to fill a collection, the earliest sets the rule.
  const rivals = foundings.some(isOwn) ? foundings.slice(0, 1).filter((each) => !isOwn(each)) : foundings;
  const [built] = rivals;
  const instances = instancesAt(flow, call);
  const [used] = instances;

  const keys = row.key === undefined ? [] : valuesOf(flow.port(call, row.key));
  if (!built || !used || !allDiffer(flow, instancesIn(rivals), instances, () => [...keysIn(flow, holders), ...keys])) {
    return areSeveral(instances) || areSeveral(instancesIn(foundings)) ? 'mixed' : [];
  }
  // One operation in both branches of a choice is a choice of instance.
  if (built.call.row === call.row && areAlternatives(built.call.at.node, call.at.node)) return [];
  return [{ kind: 'passed', node: culpritOf(call, used), use: row.kind, built, used, certainty: 'certain' }];
}

/** A helper that is handed its instance is not at fault: the call that hands it over is. */
function culpritOf({ at }: Result, { written }: Instance): ts.Node {
  const handover = written?.node.parent;
  const isHanded = handover && [at.frame, at.frame.outer].some((frame) => frame?.isWithin(handover));
  return isHanded ? handover : at.node;
}

/** fp-ts returns a native collection, whatever it is given. */
function nativeAfterBound(flow: Flow, lifetime: Lifetime, use: Use): Native[] {
  const wentThrough = lifetime.uses.some(({ call, row }) => row?.continues && call && !collectionType(call)?.binding);
  return wentThrough ? native(flow, lifetime, use) : [];
}

function native(flow: Flow, lifetime: Lifetime, { call, row, ref }: Use): Native[] {
  if (!call || row?.key === undefined || call.self !== ref) return [];
  const holders = valuesOf(flow.origins(ref)).filter((value) => isKeyed(value) && !collectionType(value)?.binding);
  const foundings = foundingsOf(flow, holders).filter((founding) => founding.kind !== 'own');
  const [built] = foundings;
  if (!built || (row.kind === 'write' && isGuarded(lifetime, call))) return [];

  const certainty = isUpdate(flow, lifetime, call, foundings)
    ? 'certain'
    : meetsStranger(flow, {
        call,
        key: row.key,
        holders,
        built: foundings,
        used: [defaultInstance(flow)],
      });
  if (!certainty) return [];
  return [
    {
      kind: 'native',
      node: call.at.node,
      use: row.kind,
      call,
      built,
      certainty,
      isExclusive: isExclusive(flow, call, built),
    },
  ];
}

/** `upsertAt(eq)(key, (map.get(key) ?? 0) + 1)(map)` stores every key that it looks up, and still misses their twins. */
function isUpdate(flow: Flow, { uses }: Lifetime, lookup: Result, built: readonly Founding[]): boolean {
  const { node } = lookup.at;
  const isWrittenAfter = ({ kind, call, key }: Use): boolean =>
    kind === 'write' &&
    call?.row?.instance !== undefined &&
    call.at.frame === lookup.at.frame &&
    call.at.node.end > node.end &&
    key?.node.getText() === lookup.args[0]?.node.getText();
  const sample = (): Value[] => valuesOf(flow.port(lookup, '0'));
  return (
    /#(?:has|get)$/.test(lookup.name) &&
    uses.some(isWrittenAfter) &&
    sourcesAt(flow, lookup, portOf('0')).others.length > 0 &&
    !isFolded(sample(), instancesIn(built)) &&
    allDiffer(flow, instancesIn(built), [defaultInstance(flow)], sample)
  );
}

/** `if (!elem(eq)(key)(set)) set.add(key)` keeps twins out by itself. */
function isGuarded({ uses }: Lifetime, write: Result): boolean {
  const { node } = write.at;
  return uses.some(
    ({ kind, call }) =>
      (kind === 'lookup' || kind === 'delete') &&
      call?.row?.instance !== undefined &&
      call.at.node.pos < node.pos &&
      scopeOf(call.at.node) === scopeOf(node),
  );
}

/** Whether, for all callers, the receiver is built under this one instance, or is the empty start of such a collection. */
function isExclusive(flow: Flow, { self }: Result, { instances: [instance] }: Founding): boolean {
  const values = self ? valuesOf(flow.origins(flow.ref(self.node))) : [];
  const filled = values.filter((value) => foundingsOf(flow, [value]).some(({ kind }) => kind === 'passed'));
  const family = ancestryOf(flow, filled);
  return (
    instance !== undefined &&
    values.every((value) => value.kind === 'external' || (isKeyed(value) && family.has(value))) &&
    instancesIn(foundingsOf(flow, filled)).every((other) => compareInstances(flow, instance, other) === 'same')
  );
}
