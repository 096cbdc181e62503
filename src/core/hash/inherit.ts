import { isObject } from './identity.js';
import { type Hash, requireInstance } from './instance.js';
import type { Branded } from './kind.js';
import { structural } from './structural.js';

/** The instance of a hashed collection from any copy of the library, if `source` is one, and of `kind` if given. */
export function instanceOf(source: unknown, kind?: 'Set' | 'Map'): Hash<unknown> | undefined {
  const brand = isObject(source) && (source as Branded)['@@hashset-core'];
  return brand && brand === (kind ?? brand) ? (source as { instance: Hash<unknown> }).instance : undefined;
}

/** The instance for a new collection: the given one, else that of the collection it copies, else the default. */
export function chooseInstance<A>(given: Hash<A> | undefined, source: unknown, kind: 'Set' | 'Map'): Hash<A> {
  return given === undefined ? (instanceOf(source, kind) ?? structural) : requireInstance(given);
}
