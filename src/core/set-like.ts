import { requireFunction } from './hash/instance.js';

/**
 * What the ES2025 set methods take: any set or map, native or from this library.
 *
 * @example
 * const evens: SetLike<number> = { size: 2, has: (n) => n === 0 || n === 2, keys: () => [0, 2].values() };
 */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/** @internal */
export interface SetRecord<T> {
  readonly size: number;
  has(value: T): boolean;
  /** Starts an iteration at once. */
  keys(): Iterable<T>;
}

/**
 * The specification's GetSetRecord: reads and checks `size`, `has` and `keys`, once each and in that order.
 * @internal
 */
export function readSetLike<T>(other: SetLike<T>): SetRecord<T> {
  if (Object(other) !== other) throw new TypeError('Expected a set-like object');
  const members = other as { size: number; has: (value: T) => unknown; keys: () => Iterator<T> };

  const size = Math.trunc(members.size);
  if (size !== size) throw new TypeError('Expected a set-like object with a size');
  if (size < 0) throw new RangeError('Expected a set-like object with a size of 0 or more');
  const { has } = members;
  requireFunction(has, 'has');
  const { keys } = members;
  requireFunction(keys, 'keys');

  return {
    size,
    has: (value) => Boolean(has.call(other, value)),
    keys() {
      const iterator = keys.call(other);
      return { [Symbol.iterator]: () => iterator };
    },
  };
}
