import ts from 'typescript';
import type { Flow } from '../flow/flow.js';
import type { Origin, Value } from '../flow/values.js';
import { portOf } from '../libraries/ports.js';
import { contentsOf, keysOf, type Lifetime, type Use } from '../lifetime.js';
import { entry } from '../memo.js';
import { unwrap } from '../syntax/nodes.js';
import { isPlainlyPrimitive } from '../syntax/types.js';

/** Comparing every key with every other would be quadratic, and a few of each kind tell the story. */
export const SAMPLE = 24;

export interface KeyUse {
  readonly use: Use;
  /** Its keys other than primitives. */
  readonly keys: readonly Origin[];
}

/** The object keys that go in and out of a collection. */
export interface Traffic {
  readonly lifetime: Lifetime;
  readonly writes: readonly KeyUse[];
  /** Lookups and deletes. */
  readonly lookups: readonly KeyUse[];
  readonly stored: readonly Origin[];
  /** Code that the analysis cannot see may store more. */
  readonly isOpen: boolean;
}

const isObject = ({ value }: Origin): boolean => value.kind !== 'primitive';

/** `versions` are arrays that stand for one list, as the copies of an immutable update do. */
export function trafficOf(flow: Flow, lifetime: Lifetime, versions: readonly Lifetime[] = [lifetime]): Traffic {
  const uses = versions.flatMap((version) => version.uses);
  const keyed = (kinds: readonly Use['kind'][]): KeyUse[] =>
    uses
      .filter(({ kind, key }) => kinds.includes(kind) && !(key && isPlainlyPrimitive(flow.source, key.node)))
      .map((use) => ({ use, keys: (elementsOf(flow, use) ?? keysOf(flow, use)).filter(isObject) }))
      .filter(({ keys }) => keys.length > 0);
  const [writes, lookups] = [keyed(['write']), keyed(['lookup', 'delete'])];
  const contents = writes.length + lookups.length > 0 ? versions.flatMap((version) => contentsOf(flow, version)) : [];
  const stored = merged([...contents.filter(isObject), ...writes.flatMap(({ keys }) => keys)]);
  const isOpen = uses.some(({ kind }) => kind === 'escape') || stored.some(({ value }) => isUntraced(value));
  return { lifetime, writes, lookups: withoutEchoes(flow, lookups), stored, isOpen };
}

/** A value that might be any object at all. */
export function isUntraced(value: Value): boolean {
  return value.kind === 'unknown' || value.kind === 'external' || (value.kind === 'result' && value.type === undefined);
}

function merged(origins: readonly Origin[]): Origin[] {
  const trails = new Map<Value, number>();
  for (const { value, trail } of origins) trails.set(value, (trails.get(value) ?? 0) | trail);
  return [...trails].map(([value, trail]) => ({ value, trail }));
}

/** A new set starts empty, so all that matters of its first keys is whether one object comes twice. */
function elementsOf(flow: Flow, { call, row }: Use): Origin[] | undefined {
  const port = row?.on === 'ret' && row.key !== undefined ? portOf(row.key) : undefined;
  const source = port?.root === 'argument' ? call?.args[port.index] : undefined;
  return port && source && flow.origins(source).flatMap(({ value }) => flow.parts(value, port.path));
}

/**
 * In `if (!map.has(key)) map.set(key, []); map.get(key)`, the second lookup only finds what the same run has just
 * stored. It says nothing about how keys were meant.
 */
function withoutEchoes({ source }: Flow, lookups: readonly KeyUse[]): KeyUse[] {
  const asked = new Map<unknown, Set<unknown>>();
  return lookups.filter(({ use: { key, kind } }) => {
    const name = key && unwrap(key.node);
    const variable = name && ts.isIdentifier(name) ? source.variables.of(name) : undefined;
    if (!key || !variable || kind === 'delete' || variable.scope !== key.frame.scope) return true;
    if (source.variables.referencesTo(variable).writes.length > 0) return true;
    const frames = entry(asked, variable, () => new Set());
    return !frames.has(key.frame) && frames.add(key.frame);
  });
}
