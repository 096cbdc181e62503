import ts from 'typescript';
import { memoise } from '../memo.js';
import type { Cluster } from '../syntax/modules.js';
import { callOf } from '../syntax/nodes.js';
import type { Source } from '../syntax/source.js';
import { type Call, callAt } from './call.js';
import type { Ref } from './frames.js';

const usesEmitters = memoise(({ modules }: Cluster) =>
  modules.some((module) => ['events', 'node:events', 'eventemitter3'].some((name) => module.imports().has(name))),
);

/** `emit('name', a, b)` as a call of a listener with `(a, b)`. */
const asListenerCall = memoise((emit: Call): Call => ({ ...emit, receiver: undefined, args: emit.args.slice(1) }));

function eventOf({ args: [name] }: Call): string | undefined {
  return name && ts.isStringLiteralLike(name.node) ? name.node.text : undefined;
}

/** The calls that reach a listener of an `EventEmitter`, matched by the event's name. */
export function emissionsTo({ modules }: Source, listener: Ref, subscription: Call): Call[] {
  const event = subscription.args[1] === listener ? eventOf(subscription) : undefined;
  if (event === undefined || !/^(?:on|once|addListener)$/.test(subscription.method ?? '')) return [];
  const cluster = modules.clusterOf(listener.node);
  if (!usesEmitters(cluster)) return [];
  return cluster
    .membersNamed('emit')
    .flatMap((access) => callOf(access) ?? [])
    .map((node) => callAt(listener.frame.top.find(node)))
    .filter((emit) => eventOf(emit) === event)
    .map(asListenerCall);
}
