import { identity, isObject, withoutNegativeZero } from './identity.js';
import { type Hash, requireInstance } from './instance.js';
import { kindOf } from './kind.js';
import { spread } from './mix.js';
import { type Search, search } from './search.js';
import { structural } from './structural.js';
import { equalObjects, structuralEquals } from './structural-equals.js';
import { hashObject } from './structural-hash.js';

/** In place of a hash: a native `Set` or `Map` compares this key just as the instance does. */
export const NATIVE = -1;

/** An instance as collections call it, sparing the work that a bare `{ equals, hash }` would have to repeat. */
export interface Lookup<K> {
  readonly instance: Hash<K>;
  /** A well-mixed hash of 30 bits, which every engine holds as a small integer, or `NATIVE`. */
  readonly hash: (key: K) => number;
  /** Compares two keys that both have the given hash. */
  readonly equals: (stored: K, key: K, hash: number) => boolean;
  readonly search: Search;
}

// The top bits of a structural hash tell the commonest kinds, so keys with one hash need not be classified again.
export const RECORD = 1 << 29;
export const ARRAY = 1 << 28;

export const structuralLookup: Lookup<unknown> = {
  instance: structural,
  hash(key) {
    if (!isObject(key)) return NATIVE;
    const kind = kindOf(key);
    if (kind === 'reference') return NATIVE;
    const hash = hashObject(key, kind);
    return kind === 'record' ? (hash >>> 3) | RECORD : (hash >>> 4) | (kind === 'Array' ? ARRAY : 0);
  },
  equals(stored, key, hash) {
    if (hash < ARRAY) return structuralEquals(stored, key);
    return stored === key || equalObjects(stored as object, key as object, hash < RECORD ? 'Array' : 'record');
  },
  search,
};

const lookups = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Lets collections call an instance directly. Its hashes must already be what `Lookup` promises. */
export function trust<K>({ equals, hash }: Hash<K>, itsSearch: Search = search): Hash<K> {
  const instance = { equals, hash };
  lookups.set(instance, { instance, hash, equals, search: itsSearch });
  return instance;
}

function adapt<K>(instance: Hash<K>): Lookup<K> {
  return {
    instance,
    hash: instance === identity ? () => NATIVE : (key) => spread(instance.hash(withoutNegativeZero(key))),
    equals: (stored, key) => instance.equals(stored, withoutNegativeZero(key)),
    search,
  };
}

export function lookupOf<K>(instance: Hash<K>): Lookup<K> {
  if (instance === structural) return structuralLookup;
  let lookup = lookups.get(instance) as Lookup<K> | undefined;
  if (!lookup) lookups.set(instance, (lookup = adapt(requireInstance(instance))));
  return lookup;
}
