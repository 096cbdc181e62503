import type { Analysis } from './analysis.js';
import type { Flow } from './flow/flow.js';
import type { Value } from './flow/values.js';
import type { Lifetime } from './lifetime.js';
import { bySource } from './syntax/nodes.js';

const LARGEST_FAMILY = 32;

/**
 * The collections that must compare keys alike: a lifetime's copies, what it was copied from or merged with, and the
 * others that reach its keyed uses, as when a field is reset to a new set.
 */
export function familyOf(analysis: Analysis, first: Lifetime): Lifetime[] {
  const family = new Set([first]);
  for (const member of family) {
    if (family.size > LARGEST_FAMILY) break;
    for (const relative of analysis.fact(relativesOf, member)) family.add(relative);
  }
  return [...family].sort((a, b) => bySource(a.made.at.node, b.made.at.node));
}

function relativesOf(flow: Flow, { uses, type, made }: Lifetime, analysis: Analysis): Lifetime[] {
  const values = new Set<Value>();
  const add = (origins: readonly { readonly value: Value }[]): void => {
    for (const { value } of origins) values.add(value);
  };
  for (const { kind, ref, call, row } of uses) {
    if (call && (kind === 'copy' || kind === 'merge')) values.add(call);
    if (call && row?.other !== undefined) add(flow.port(call, row.other));
    if (row?.key !== undefined && row.on !== 'ret') add(flow.origins(ref));
  }
  if (made.kind === 'result') add(flow.port(made, made.self ? 'this' : '0'));
  return [...values]
    .filter((value) => value.kind === 'result' && value.at.node !== made.at.node)
    .flatMap((value) => analysis.lifetimesOf(value, flow))
    .filter((relative) => relative.type === type);
}
