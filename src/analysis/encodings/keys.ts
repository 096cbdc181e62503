import type ts from 'typescript';
import type { Flow } from '../flow/flow.js';
import type { Frame, Ref } from '../flow/frames.js';
import { mayBeSame } from '../flow/values.js';
import { collectionType, keysOf, type Lifetime, refinementsOf, type Use } from '../lifetime.js';
import type { Reader } from './reader.js';
import type { Recipe } from './recipe.js';

/** The key of one use, in one calling context. */
export interface Key {
  readonly use: Use;
  readonly frame: Frame;
  readonly variants: readonly Recipe[];
}

/** One way in which a key is made. */
export interface End {
  readonly key: Key;
  readonly recipe: Recipe;
}

const COMPARES_MEMBERS = /^Set#(?:intersection|difference|symmetricDifference|is\w+)$/;

/** The lookups and deletes of a collection. An intersection or a subset test looks up each member of the other set. */
export function readsOf(flow: Flow, { uses }: Lifetime): Use[] {
  return uses.flatMap((use): Use[] => {
    const { kind, call, row } = use;
    if (kind !== 'merge') return kind === 'lookup' || kind === 'delete' ? [use] : [];
    if (!call || row?.other !== '0' || !COMPARES_MEMBERS.test(call.name)) return [];
    const isSet = flow.port(call, '0').every(({ value }) => collectionType(value)?.collection === 'set');
    return isSet ? [{ ...use, kind: 'lookup', row: { kind: 'lookup', key: '0[]' } }] : [];
  });
}

export function keyOf(reader: Reader, use: Use): Key {
  const { key, ref } = use;
  const variants = key ? reader.read(key) : reader.readAll(ref, keysOf(reader.flow, use));
  return { use, frame: (key ?? ref).frame, variants };
}

/** A key split by the callers that supply it, or nothing if they cannot be told apart. */
export function splitByCaller(reader: Reader, { made }: Lifetime, { use, frame }: Key): Key[] | undefined {
  const { flow } = reader;
  const { key, ref } = use;
  if (!key || ref.isStage || key.isStage) return undefined;
  const reaches = (run: Frame): boolean =>
    flow.origins(run.ref(ref.node)).some(({ value }) => mayBeSame(value, made) || value.at.node !== made.at.node);
  return refinementsOf(flow, frame)
    ?.filter(reaches)
    .map((run) => ({ use, frame: run, variants: reader.read(run.ref(key.node)) }));
}

/** The call that uses the key, and then the calls that led to it. */
export function callsOf({ use, frame }: Key): ts.Node[] {
  const calls = [use.call?.at.node ?? use.node];
  for (let site: Ref | undefined = frame.call?.site; site; site = site.frame.call?.site) calls.push(site.node);
  return calls;
}
