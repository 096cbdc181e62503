import ts from 'typescript';
import { roleOf } from '../../flow/call.js';
import { type Flow, isFresh } from '../../flow/flow.js';
import type { Ref } from '../../flow/frames.js';
import { mayBeSame, type Origin, type Result } from '../../flow/values.js';
import type { Lifetime } from '../../lifetime.js';
import { findAll, scopeOf } from '../../syntax/nodes.js';
import { allDiffer } from '../compare.js';
import { foundingsOf, instancesIn, isKeyed, valuesOf } from '../foundings.js';
import { defaultInstance } from '../instance.js';
import { keysIn } from '../strangers.js';
import { branchesAround } from './contexts.js';
import type { Stripped } from './mismatch.js';

/** These extend `Set` and `Map`, so `structuredClone` accepts them and returns the base class. */
const NATIVE_SUBCLASSES = /^core\.Hash(?:Set|Map)$/;

/** The clones of a collection that are then asked for a key which only the lost instance could find. */
export function cloneMismatches(flow: Flow, { made }: Lifetime): Stripped[] {
  if (!isKeyed(made) || !NATIVE_SUBCLASSES.test(made.type ?? '')) return [];
  return flow.reach(made).flatMap((touch): Stripped[] => {
    if (touch.kind !== 'passed' || touch.to.row?.clones !== String(touch.port.index)) return [];
    const clone = touch.to;
    const foundings = foundingsOf(flow, [made]);
    const [built] = foundings;
    if (!built || maySortByType(clone.at.node)) return [];

    const isMissed = (key: Ref): boolean => {
      const keys = flow.origins(key);
      const sample = () => [...keysIn(flow, [made]), ...valuesOf(keys)];
      return keys.some(isNewData) && allDiffer(flow, instancesIn(foundings), [defaultInstance(flow)], sample);
    };
    const lookup = keysAskedOf(flow, clone).find(isMissed);
    return lookup ? [{ kind: 'cloned', node: clone.at.node, built, lookup: lookup.node, certainty: 'certain' }] : [];
  });
}

/** A general copier may send collections another way, and the flow analysis does not read conditions. */
function maySortByType(clone: ts.Node): boolean {
  const scope = scopeOf(clone);
  return branchesAround(clone).length > 0 || (scope !== undefined && findAll(scope, ts.isIfStatement).length > 0);
}

/** A key that is read from the clone is a part of a library's result, and is found by reference. */
function isNewData(origin: Origin): boolean {
  return origin.value.kind !== 'result' && isFresh(origin);
}

function keysAskedOf(flow: Flow, clone: Result): Ref[] {
  return flow.reach(clone).flatMap((touch) => {
    const role = touch.kind === 'seen' ? roleOf(flow.source, touch.ref) : undefined;
    if (!role || !('call' in role) || role.as !== 'receiver') return [];
    const { method = '', receiver, args } = role.call;
    if (!receiver || !/^(?:has|get|delete)$/.test(method)) return [];
    return flow.origins(receiver).some(({ value }) => mayBeSame(value, clone)) ? args.slice(0, 1) : [];
  });
}
