import { identityWord, isObject, sameValueZero } from '../hash/identity.js';
import { ARRAY_SEED, mix } from '../hash/mix.js';
import { realm } from '../hash/realm.js';
import { type Order, requireOrder } from './instance.js';

/** What `Order.natural` can compare. Both values must be of the same one of these types. */
export type Comparable = number | bigint | string | boolean | Date | readonly Comparable[];

function compareNumbers(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : Number(a !== a) - Number(b !== b);
}

/** @internal */
export function compareArrays<A>(element: Order<A>, a: ArrayLike<A>, b: ArrayLike<A>): number {
  const length = Math.min(a.length, b.length);
  for (let at = 0; at < length; at++) {
    const sign = element.compare(a[at] as A, b[at] as A);
    if (sign) return sign;
  }
  return compareNumbers(a.length, b.length);
}

/** Goes by the tag, which also holds for another realm's dates. */
function typeOf(value: unknown): string {
  return isObject(value) || value === null ? Object.prototype.toString.call(value).slice(8, -1) : typeof value;
}

function compareOthers(a: unknown, b: unknown): number {
  if (Array.isArray(a) && Array.isArray(b)) return compareArrays(natural, a, b);
  const type = typeOf(a);
  if (type === typeOf(b)) {
    if (type === 'Date' || type === 'boolean') return compareNumbers(Number(a), Number(b));
    if (type === 'bigint') return Number((a as bigint) > (b as bigint)) - Number((a as bigint) < (b as bigint));
  }
  throw new TypeError(`There is no natural order between ${type} and ${typeOf(b)}. Pass an Order`);
}

function createNatural(): Order<unknown> {
  const order = Object.freeze({
    compare(a: unknown, b: unknown): number {
      if (typeof a === 'number' && typeof b === 'number') return compareNumbers(a, b);
      if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : Number(a !== b);
      return compareOthers(a, b);
    },
  });
  realm.defaults.add(order);
  return order;
}

/** @internal */
export const natural = /* @__PURE__ */ createNatural();

function naturalWord(value: unknown): number {
  if (Array.isArray(value))
    return value.reduce((hash: number, item) => mix(hash, naturalWord(item)), mix(ARRAY_SEED, value.length));
  return identityWord(typeOf(value) === 'Date' ? Number(value) : value);
}

/**
 * A word that is the same for keys that tie. Nothing is known about what another order ignores.
 * @internal
 */
export function orderedWord(order: object, key: unknown): number {
  return realm.defaults.has(order) ? naturalWord(key) : 0;
}

/**
 * Whether keys of two collections with one order tie. Keys of different types are unequal, not an error.
 * @internal
 */
export function tie<K>(order: Order<K>, a: K, b: K): boolean {
  if (!realm.defaults.has(order)) return order.compare(a, b) === 0;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, at) => tie(natural, item, b[at]));
  }
  return sameValueZero(a, b) || (typeOf(a) === 'Date' && typeOf(b) === 'Date' && natural.compare(a, b) === 0);
}

/**
 * For a new collection: the given order, else that of the collection it copies, else the natural one.
 * @internal
 */
export function chooseOrder<K>(given: Order<K> | undefined, source: unknown, tag: string): Order<K> {
  if (given !== undefined) return requireOrder(given);
  return typeOf(source) === tag ? ((source as { order?: Order<K> }).order ?? natural) : natural;
}
