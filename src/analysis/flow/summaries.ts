import ts from 'typescript';
import { ELEMENT, type Port, type Transfer } from '../libraries/ports.js';
import { isAccess, isFunction } from '../syntax/nodes.js';
import { afterWaiting, HELD, Trail } from '../syntax/retention.js';
import { argumentsAt } from './bindings.js';
import type { Ref } from './frames.js';
import { loadPath } from './loads.js';
import { outcome } from './origins.js';
import { type Emit, marking, type Session } from './session.js';
import { enter, entryOf } from './targets.js';
import { plain, type Result } from './values.js';

/** The expressions at the root of a port. */
export function refsAt(result: Result, { root, index }: Port): readonly Ref[] {
  if (root === 'this') return result.self ? [result.self] : [];
  if (root === 'arguments') return result.args.slice(index);
  return root === 'argument' || root === 'returned' ? argumentsAt(result.args, index) : [];
}

/** The values at one port of a library call. */
export function valuesAt(session: Session, result: Result, port: Port, emit: Emit): void {
  const { at } = result;
  const descend: Emit = (value, trail) => {
    loadPath(session, value, trail, port.path, at, emit);
  };
  if (port.root === 'ret') descend(result, 0);
  else if (port.root === 'text') emit(plain('primitive', at), 0);
  else if (port.root === 'other') emit(plain('unknown', at), 0);

  for (const ref of refsAt(result, port)) {
    session.origins(ref).each((value, trail) => {
      if (port.root !== 'returned') {
        descend(value, trail);
        return;
      }
      const open = entryOf(session, value);
      if (open) outcome(session, enter(open, result.call, { result, index: port.index }), at, descend);
      else if (/^(?:unknown|external)$/.test(value.kind) || (value.kind === 'result' && !value.row)) {
        emit(plain('unknown', at), 0);
      }
    });
  }
}

/** The values that one flow of a library call moves, with what the move does to their trail. */
export function carry(session: Session, result: Result, { from, to, keeps }: Transfer, emit: Emit): void {
  if (result.row?.takes && to.root === 'ret') {
    take(session, result, emit);
    return;
  }
  if (from.root === 'this' && to.root === 'this' && result.self) {
    // Moving elements about within an array gives nobody a hold on them.
    session.origins(result.self).each((array) => {
      loadPath(session, array, 0, from.path, result.at, emit);
    });
    return;
  }
  const isAlsoVisited = from.root === 'this' && from.path.length > 0 && to.root === 'ret';
  const kept = keeps
    ? HELD | (result.row?.uses && to.path.at(-1) !== '1' ? Trail.drawn : 0)
    : isAlsoVisited
      ? keptByCallback(session, result)
      : 0;
  valuesAt(session, result, from, (value, trail) => {
    emit(value, (to.path.length > 0 ? afterWaiting(trail) : trail) | kept);
  });
}

/** `items.filter(keep)` returns elements that `keep` has already had in its hands. */
function keptByCallback({ source }: Session, { args: [callback], row }: Result): number {
  if (!callback || !row?.flows?.some((flow) => flow.endsWith('0(0)'))) return 0;
  const scope = source.classes.named(callback.node);
  return scope && isFunction(scope) ? source.retention.ofParameter(scope, 0) : HELD;
}

/** A queue is held, yet what `shift` takes out is as fresh as it went in, so long as nothing else reads the queue. */
function take(session: Session, { self, at }: Result, emit: Emit): void {
  if (!self) return;
  session.origins(self).each((queue) => {
    loadPath(session, queue, 0, [ELEMENT], at, emit);
    session.reach(queue).each((touch) => {
      const isRead =
        touch.kind === 'escaped' ||
        (touch.kind === 'seen' && !isQueueing(touch.ref.node) && keepsParts(session, touch.ref));
      if (isRead) loadPath(session, queue, 0, [ELEMENT], at, marking(emit, HELD));
    });
  });
}

function isQueueing({ parent }: ts.Node): boolean {
  return ts.isPropertyAccessExpression(parent) && /^(?:push|unshift|shift|pop|sort|reverse)$/.test(parent.name.text);
}

function keepsParts({ source }: Session, { node }: Ref): boolean {
  const { parent } = node;
  const isLookedInto = isAccess(parent) || ts.isSpreadElement(parent) || ts.isForOfStatement(parent);
  const isDestructured = ts.isVariableDeclaration(parent) && !ts.isIdentifier(parent.name);
  const isPassed = ts.isCallOrNewExpression(parent);
  return (isLookedInto || isDestructured || isPassed) && (source.retention.of(node) & Trail.partsHeld) !== 0;
}
