import ts from 'typescript';
import { memoise } from '../../base/memo.js';
import { EVENT_EMITTER } from '../models/events.js';
import type { ImportComponent } from '../syntax/modules.js';
import { callOf } from '../syntax/nodes.js';
import type { ProgramIndex } from '../syntax/program-index.js';
import { type Call, callAt } from './call.js';
import type { Expr } from './contexts.js';

const usesEmitters = memoise((component: ImportComponent) =>
  component.specifiers().some((name) => EVENT_EMITTER.modules.includes(name)),
);

/** `emit('name', a, b)` as a call of a listener with `(a, b)`. */
const asListenerCall = memoise((emit: Call): Call => ({ ...emit, receiver: undefined, args: emit.args.slice(1) }));

function eventOf({ args: [name] }: Call): string | undefined {
  return name && ts.isStringLiteralLike(name.node) ? name.node.text : undefined;
}

/** The calls that reach a listener of an `EventEmitter`, matched by the event's name. */
export function emissionsTo({ modules }: ProgramIndex, listener: Expr, subscription: Call): Call[] {
  const event = subscription.args[1] === listener ? eventOf(subscription) : undefined;
  if (event === undefined || !EVENT_EMITTER.subscribers.includes(subscription.method ?? '')) return [];
  const component = modules.componentOf(listener.node);
  if (!usesEmitters(component)) return [];
  return component
    .membersNamed(EVENT_EMITTER.emitter)
    .flatMap((access) => callOf(access) ?? [])
    .map((node) => callAt(listener.context.top.find(node)))
    .filter((emit) => eventOf(emit) === event)
    .map(asListenerCall);
}
