import { readEntries } from '../entries.js';
import { withoutNegativeZero } from '../hash/identity.js';
import type { BoundHash } from '../hash/instance.js';
import { mix } from '../hash/mix.js';
import { sameInstance, structural } from '../hash/structural.js';
import type { BoundOrder, Order } from '../order/instance.js';
import { chooseOrder, orderedWord, tie } from '../order/natural.js';
import { isPeer, PersistentMap, ROOT } from './base.js';
import { EntryHasher } from './map-equality.js';
import { type Bounds, range } from './range.js';
import { SortedSet } from './sorted-set.js';
import { build, filter, insert, mapValues, remove } from './tree/edit.js';
import { EMPTY_MAP, type Node } from './tree/node.js';
import { find, iterate, select, visit } from './tree/read.js';

function valueAt(leaf: Node, at: number): unknown {
  return leaf.items?.[at];
}

function pairAt<K, V>(leaf: Node, at: number): [K, V] {
  return [leaf.keys[at] as K, valueAt(leaf, at) as V];
}

/**
 * A persistent map, sorted by an `Order` on its keys. Keys that tie are the same key. An edit gives a new map that shares
 * most of its memory with the old one, or this map if nothing changes.
 *
 * @example
 * const rates = new SortedMap([[0, 0.1], [50_000, 0.3]]);
 * rates.range({ lte: 42_000 }).max(); // [0, 0.1]
 */
export class SortedMap<K, V> extends PersistentMap<K, V> {
  #order: BoundOrder<K>;
  #root: Node = EMPTY_MAP;
  #hashCode: number | undefined;

  /**
   * A map of `entries`. The order defaults to that of `entries` if it is a `SortedMap`, else to `Order.natural`.
   * O(n log n), or O(n) if they come sorted.
   *
   * @example
   * new SortedMap([['b', 1]], new Intl.Collator('en'));
   */
  constructor(entries?: Iterable<readonly [K, V]> | null, order?: Order<K>) {
    super();
    this.#order = chooseOrder(order, entries, 'SortedMap');
    if (entries !== undefined && entries !== null) {
      const keys: K[] = [];
      const values: V[] = [];
      readEntries(entries, (key, value) => {
        keys.push(withoutNegativeZero(key));
        values.push(value);
      });
      this.#root = build(this.#order, keys, values);
    }
    this[ROOT] = this.#root;
  }

  /**
   * A map from each distinct key to `valueOf(key)`. If `keys` is a `SortedSet`, its order is the default. O(n log n).
   *
   * @example
   * SortedMap.fromKeys(['bb', 'a'], (word) => word.length).min(); // ['a', 1]
   */
  static fromKeys<K, V>(keys: Iterable<K>, valueOf: (key: K) => V, order?: Order<NoInfer<K>>): SortedMap<K, V> {
    const distinct = new SortedSet(keys, order);
    const entries = Array.from(distinct, (key) => [key, valueOf(key)] as const);
    return new SortedMap(entries, distinct.order);
  }

  get [Symbol.toStringTag](): string {
    return 'SortedMap';
  }

  /**
   * The order that this map was created with. O(1).
   *
   * @example
   * new SortedMap().order === Order.natural; // true
   */
  get order(): BoundOrder<K> {
    return this.#order;
  }

  /**
   * The number of entries. O(1).
   *
   * @example
   * new SortedMap([[1, 'a']]).size; // 1
   */
  get size(): number {
    return this.#root.size;
  }

  /**
   * Whether a key ties with `key`. O(log n).
   *
   * @example
   * new SortedMap([[1, 'a']]).has(1); // true
   */
  has(key: K): boolean {
    return find(this.#order, this.#root, key, () => true) ?? false;
  }

  /**
   * The value for `key`, if there is one. O(log n).
   *
   * @example
   * new SortedMap([[1, 'a']]).get(1); // 'a'
   */
  get(key: K): V | undefined {
    return find(this.#order, this.#root, key, valueAt) as V | undefined;
  }

  /**
   * The entry at `index`, counting from the end if that is negative. O(log n).
   *
   * @example
   * new SortedMap([[2, 'b'], [1, 'a']]).at(1); // [2, 'b']
   */
  at(index: number): [K, V] | undefined {
    return select(this.#root, index, pairAt<K, V>);
  }

  /**
   * The first entry, unless the map is empty. O(log n).
   *
   * @example
   * new SortedMap([[2, 'b'], [1, 'a']]).min(); // [1, 'a']
   */
  min(): [K, V] | undefined {
    return this.at(0);
  }

  /**
   * The last entry, unless the map is empty. O(log n).
   *
   * @example
   * new SortedMap([[2, 'b'], [1, 'a']]).max(); // [2, 'b']
   */
  max(): [K, V] | undefined {
    return this.at(-1);
  }

  /**
   * The entries whose keys are within `bounds`, as a map. O(log n), however many they are.
   *
   * @example
   * const thisWeek = events.range({ gte: monday, lt: nextMonday });
   */
  range(bounds: Bounds<K>): SortedMap<K, V> {
    return this.#with(range(this.#order, this.#root, bounds));
  }

  /**
   * This map with `value` for `key`. A stored key that ties with `key` stays. O(log n).
   *
   * @example
   * new SortedMap([[1, 'a']]).set(1, 'b').get(1); // 'b'
   */
  set(key: K, value: V): SortedMap<K, V> {
    return this.#with(insert(this.#order, this.#root, withoutNegativeZero(key), value));
  }

  /**
   * This map with what `change` makes of the value for `key`, or of `undefined` if there is none. O(log n).
   *
   * @example
   * histogram.update(bucket, (count = 0) => count + 1);
   */
  update(key: K, change: (value: V | undefined) => V): SortedMap<K, V> {
    return this.set(key, change(this.get(key)));
  }

  /**
   * This map without the entry for `key`. O(log n).
   *
   * @example
   * new SortedMap([[1, 'a']]).delete(1).size; // 0
   */
  delete(key: K): SortedMap<K, V> {
    return this.#with(remove(this.#order, this.#root, key));
  }

  /**
   * The entries that pass `keep`. O(n).
   *
   * @example
   * stock.filter((count) => count > 0);
   */
  filter(keep: (value: V, key: K) => unknown): SortedMap<K, V> {
    return this.#with(filter(this.#root, (leaf, at) => keep(valueAt(leaf, at) as V, leaf.keys[at] as K)));
  }

  /**
   * The same keys, with what `change` gives for each value. O(n).
   *
   * @example
   * prices.map((price) => price * 2);
   */
  map<W>(change: (value: V, key: K) => W): SortedMap<K, W> {
    return this.#with(mapValues(this.#root, (leaf, at) => change(valueAt(leaf, at) as V, leaf.keys[at] as K)));
  }

  /**
   * This map with each of the m entries of `other` set in turn. Where a key is already there, `resolve` may pick the
   * value. O(m log(n + m)).
   *
   * @example
   * january.merge(february, (a, b) => a + b);
   */
  merge(other: Iterable<readonly [K, V]>, resolve?: (own: V, other: V, key: K) => V): SortedMap<K, V> {
    let result = this as SortedMap<K, V>;
    readEntries(other, (key, value) => {
      result = result.set(key, resolve && result.has(key) ? resolve(result.get(key) as V, value, key) : value);
    });
    return result;
  }

  /**
   * Whether `other` is a `SortedMap` with the same order, keys that tie, and values that are equal under `values`, by
   * default structurally. O(n).
   *
   * @example
   * new SortedMap([['a', [1]]]).equals(new SortedMap([['a', [1]]])); // true
   */
  equals(other: unknown, values: Pick<BoundHash<V>, 'equals'> = structural): boolean {
    if (!isPeer(this, other) || !sameInstance(this.#order, other.order)) return false;
    const theirs = Array.from(other);
    return Array.from(this).every(([key, value], at) => {
      const twin = theirs[at] as [K, V];
      return tie(this.#order, key, twin[0]) && values.equals(value, twin[1]);
    });
  }

  /**
   * A hash that agrees with `equals`. Under any order but the natural one it ignores the keys.
   * O(n), and O(1) from then on if no value is an object.
   *
   * @example
   * new HashSet([new SortedMap([['a', 1]])]).has(new SortedMap([['a', 1]])); // true
   */
  hashCode(): number {
    if (this.#hashCode !== undefined) return this.#hashCode;
    const hasher = new EntryHasher();
    this.forEach((value, key) => {
      hasher.add(mix(hasher.hash, orderedWord(this.#order, key)), value);
    });
    if (hasher.isLasting) this.#hashCode = hasher.hash;
    return hasher.hash;
  }

  /**
   * A set of the keys, with this map's order. O(n).
   *
   * @example
   * new SortedMap([[1, 'a']]).keySet().min(); // 1
   */
  keySet(): SortedSet<K> {
    return new SortedSet(this.keys(), this.#order);
  }

  /**
   * Calls `callback` as `Map` does, in order. It is quicker than iterating. O(n).
   *
   * @example
   * map.forEach((value, key) => console.log(key, value));
   */
  forEach(callback: (value: V, key: K, map: SortedMap<K, V>) => void, thisArg?: unknown): void {
    visit(this.#root, (leaf, at) => {
      callback.call(thisArg, valueAt(leaf, at) as V, leaf.keys[at] as K, this);
    });
  }

  /**
   * The entries, first to last. O(n) in all.
   *
   * @example
   * const pairs = [...map.entries()];
   */
  entries(): IterableIterator<[K, V]> {
    return iterate(this.#root, pairAt<K, V>);
  }

  /**
   * The entries, last to first. O(n) in all.
   *
   * @example
   * for (const [date, event] of events.descending()) console.log(date, event);
   */
  descending(): IterableIterator<[K, V]> {
    return iterate(this.#root, pairAt<K, V>, true);
  }

  /**
   * The keys, first to last. O(n) in all.
   *
   * @example
   * const keys = [...map.keys()];
   */
  keys(): IterableIterator<K> {
    return iterate(this.#root, (leaf, at) => leaf.keys[at] as K);
  }

  /**
   * The values, in the order of their keys. O(n) in all.
   *
   * @example
   * const values = [...map.values()];
   */
  values(): IterableIterator<V> {
    return iterate(this.#root, valueAt) as IterableIterator<V>;
  }

  #with<W = V>(root: Node): SortedMap<K, W> {
    if (root === this.#root) return this as unknown as SortedMap<K, W>;
    const result = new SortedMap<K, W>(null, this.#order);
    result[ROOT] = result.#root = root;
    return result;
  }
}
