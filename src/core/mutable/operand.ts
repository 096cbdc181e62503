import { instanceOf } from '../hash/inherit.js';
import type { Hash } from '../hash/instance.js';
import { lookupOf, NATIVE } from '../hash/lookup.js';
import { sameInstance } from '../hash/structural.js';
import { readSetLike, type SetLike, type SetRecord } from '../set-like.js';

/** The argument of a set method. Its `has` answers under the receiver's instance. */
export interface Operand<T> extends SetRecord<T> {
  /** Whether the argument itself is known to compare `key` as the receiver does. */
  agreesOn(key: T): boolean;
  /** Whether it is known to for every key. */
  readonly agrees: boolean;
}

/**
 * The specification asks either the argument's `has` or the receiver's, by their sizes. That is only sound where the
 * two agree. For other keys, `rekey` gathers the argument's keys under the receiver's instance, once.
 */
export function readOperand<T>(
  other: SetLike<T>,
  instance: Hash<T>,
  rekey: (keys: Iterable<T>) => SetLike<T>,
): Operand<T> {
  const record = readSetLike(other);
  const theirs = instanceOf(other);
  // An endless set cannot be gathered, so its `has` is all there is.
  const agrees = theirs ? sameInstance(theirs, instance) : record.size === Infinity;
  const hasOwnEquality = theirs !== undefined || 'order' in other;
  const agreesOn = (key: T): boolean => agrees || (!hasOwnEquality && lookupOf(instance).hash(key) === NATIVE);

  let rekeyed: SetLike<T> | undefined;
  return {
    ...record,
    agrees,
    agreesOn,
    has: (key) => (agreesOn(key) ? record : (rekeyed ??= rekey(record.keys()))).has(key),
  };
}
