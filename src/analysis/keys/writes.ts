import ts from 'typescript';
import type { Flow } from '../flow/flow.js';
import type { Ref } from '../flow/frames.js';
import { mayBeSame, type Result, type Value } from '../flow/values.js';
import { transfersOf } from '../libraries/ports.js';
import { accessedName, isAccess, isThis, isWritten, outermost } from '../syntax/nodes.js';
import { Trail } from '../syntax/retention.js';

/** A change to an object after it was made. */
export interface Write {
  /** The expression that holds the object. */
  readonly ref: Ref;
  /** The property that is assigned or deleted, or the call that makes the change. */
  readonly node: ts.Node;
  /** None when any part may change. */
  readonly field: string | undefined;
  readonly call?: Result;
}

/** The places that change an object itself. Its parts are objects of their own. */
export function writesTo(flow: Flow, value: Value): Write[] {
  return flow.reach(value).flatMap((touch): Write[] => {
    if (touch.kind === 'passed') {
      const { ref, to: call, port } = touch;
      const isTarget =
        call.row && transfersOf(call.row).some(({ to }) => to.root === 'argument' && to.index === port.index);
      const changes = port.root === 'this' ? call.row?.mutates : isTarget;
      return changes ? [{ ref, node: call.at.node, field: undefined, call }] : [];
    }
    if (touch.kind !== 'seen') return [];
    const { node } = touch.ref;
    const { parent } = node;
    if (!isAccess(parent) || parent.expression !== node) return [];
    const changes = isWritten(parent) || ts.isDeleteExpression(outermost(parent).parent) || changesQuery(parent);
    return changes ? [{ ref: touch.ref, node: parent, field: accessedName(parent) }] : [];
  });
}

/** `url.searchParams.set(…)` changes the URL. */
function changesQuery(access: ts.PropertyAccessExpression | ts.ElementAccessExpression): boolean {
  const { parent } = access;
  const method = accessedName(access) === 'searchParams' && isAccess(parent) ? accessedName(parent) : undefined;
  return /^(?:set|append|delete|sort)$/.test(method ?? '');
}

/** The writes that may come after something has kept the object, as opposed to those that finish building it. */
export function lateWritesTo(flow: Flow, value: Value): Write[] {
  return writesTo(flow, value).filter(({ ref }) =>
    flow.origins(asPassed(ref)).some((origin) => origin.trail & Trail.held && mayBeSame(origin.value, value)),
  );
}

/** A method's `this` always counts as kept, so ask about the receiver that it was called on. */
function asPassed(ref: Ref): Ref {
  const receiver = isThis(ref.node) && !ref.frame.relay ? ref.frame.call?.receiver : undefined;
  return receiver ? asPassed(receiver) : ref;
}
