import ts from 'typescript';
import type { Analysis } from '../analysis.js';
import { type Flow, isFresh } from '../flow/flow.js';
import type { Value } from '../flow/values.js';
import { comparesBy } from '../instances/given.js';
import { keysOf, type Lifetime, type Use } from '../lifetime.js';
import { memoise } from '../memo.js';
import { type Method, methodOf, type Owner } from '../recipes/owners.js';
import type { Cluster } from '../syntax/modules.js';
import { parametersOf } from '../syntax/nodes.js';
import { keysMadeBy, ownersIn } from './contract.js';
import { type Protocol, protocolOf, PROTOCOLS } from './protocols.js';

/** Keys that have one method of a protocol, in a collection that needs both and so goes by reference. */
export interface Half {
  readonly owner: Owner;
  readonly protocol: Protocol;
  readonly present: Method;
  readonly missing: 'equals' | 'hash';
  readonly lifetime: Lifetime;
  readonly use: Use;
}

const usesProtocols = memoise(({ modules }: Cluster) =>
  modules.some((module) =>
    [...module.imports().keys()].some((text) => /^(?:immutable|effect|@esfx)(?:\/|$)/.test(text)),
  ),
);

export function halvesIn(flow: Flow, file: ts.SourceFile, analysis: Analysis): Half[] {
  const { source } = flow;
  return ownersIn(flow, file).flatMap((owner) =>
    PROTOCOLS.flatMap((protocol): Half[] => {
      if (protocol.libraries.length === 0) return [];
      const [equals, hash] = [methodOf(source, owner, protocol.equals), methodOf(source, owner, protocol.hash)];
      const present = equals ?? hash;
      if (!present?.code || (equals && hash) || present.owner !== owner) return [];
      if (parametersOf(present.code).length !== (equals ? 1 : 0) || !usesProtocols(source.modules.clusterOf(file)))
        return [];
      const missing = equals ? 'hash' : 'equals';
      const evidence = keysMadeBy(flow, owner)
        .filter((key) => !mayBeWhole(flow, key, protocol[missing]))
        .map((key) => evidenceFor(flow, analysis, key, protocol))
        .find((each) => each);
      return evidence ? [{ owner, protocol, present, missing, ...evidence }] : [];
    }),
  );
}

/** A subclass or a library's base class may supply the other half, and Immutable.js also honours `valueOf`. */
function mayBeWhole({ source }: Flow, key: Value, missing: string): boolean {
  const owner = key.kind === 'instance' ? key.type : key.at.node;
  if (key.kind === 'instance' && source.classes.foreignBaseOf(key.type)) return true;
  if (key.kind !== 'instance' && !ts.isObjectLiteralExpression(owner)) return true;
  return [missing, 'valueOf'].some((name) => methodOf(source, owner as Owner, name));
}

/** A use that shows the keys to be meant by value: a lookup with a new one, or a set of new ones that is never searched. */
function evidenceFor(
  flow: Flow,
  analysis: Analysis,
  key: Value,
  protocol: Protocol,
): Pick<Half, 'lifetime' | 'use'> | undefined {
  const calls = flow.reach(key).flatMap((touch) => (touch.kind === 'seen' ? touch.ref.node.getSourceFile() : []));
  const lifetimes = new Set([...new Set(calls)].flatMap((file) => analysis.lifetimesIn(file)));
  for (const lifetime of lifetimes) {
    if (protocolOf(lifetime) !== protocol || comparesBy(flow, lifetime.made) !== 'protocol') continue;
    const holdsKey = (use: Use, isWanted = isFresh): boolean =>
      keysOf(flow, use).some((origin) => origin.value.at.node === key.at.node && isWanted(origin));
    const searches = lifetime.uses.filter(({ kind }) => kind === 'lookup' || kind === 'delete');
    const dedupes =
      lifetime.type.collection === 'set' && searches.length === 0 && lifetime.uses.some(({ kind }) => kind === 'size');
    const use =
      searches.find((each) => holdsKey(each)) ??
      lifetime.uses.find((each) => each.kind === 'write' && dedupes && holdsKey(each, () => true));
    if (use) return { lifetime, use };
  }
  return undefined;
}
