import { isObject } from './identity.js';
import type { Hash } from './instance.js';
import type { Branded } from './kind.js';
import { type Lookup, lookupOf } from './lookup.js';
import { structural } from './structural.js';

/** The instance of a hashed collection from any copy of the library, if `source` is one, and of `kind` if given. */
export function instanceOf(source: unknown, kind?: 'Set' | 'Map'): Hash<unknown> | undefined {
  const brand = isObject(source) && (source as Branded)['@@hashset-core'];
  return brand && brand === (kind ?? brand) ? (source as { instance: Hash<unknown> }).instance : undefined;
}

/** For a new collection: the given instance, else that of the collection it copies, else the default. */
export function chooseLookup<K>(given: Hash<K> | undefined, source: unknown, kind: 'Set' | 'Map'): Lookup<K> {
  return lookupOf(given === undefined ? (instanceOf(source, kind) ?? structural) : given);
}
