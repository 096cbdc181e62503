import { readEntries, unzip } from '../entries.js';
import { withoutNegativeZero } from '../hash/identity.js';
import { chooseLookup } from '../hash/inherit.js';
import { type Hash, requireFunction } from '../hash/instance.js';
import { type Lookup, structuralLookup } from '../hash/lookup.js';
import { UNINDEXED } from '../hash/search.js';
import { bind, boundInstance, type BoundConstructors } from './bind.js';
import type { HashMapMembers as Api, HashMapConstructor } from './hash-map-api.js';
import { HashSet } from './hash-set.js';
import { KeyIndex } from './key-index.js';
import { isUnwrapped, mapSet, mapSize } from './native.js';

const bound: BoundConstructors = /* @__PURE__ */ new WeakMap();

/**
 * A `Map` that compares its keys by value.
 *
 * @example
 * const distances: HashMap<Point, number> = new HashMap();
 */
export type HashMap<K, V> = Api<K, V>;

/**
 * A subclass of `Map` that compares its keys by value, under `Hash.structural` or a given instance.
 * `get`, `set`, `has` and `delete` are O(1) on average, and iteration is in insertion order.
 *
 * @example
 * const names = new HashMap([[{ x: 0, y: 0 }, 'origin']]);
 * names.get({ x: 0, y: 0 }); // 'origin'
 */
export const HashMap = class HashMap<K, V> extends Map<K, V> {
  // Methods that `Map` has always had may use these, since any proxy of a map must call them on the map itself.
  // The others may be called on the proxy, and go through those.
  readonly #lookup: Lookup<K>;
  /** Holds the keys of the native map that it cannot compare itself. Absent until there is one. */
  #index: KeyIndex<K> | undefined;

  constructor(entries?: Iterable<readonly [K, V]> | null, instance?: Hash<K>) {
    super();
    const lookup = (this.#lookup = chooseLookup(instance, entries, 'Map'));
    if (lookup !== structuralLookup) bind(this, lookup.instance, HashMap, bound);
    if (entries === undefined || entries === null) return;
    // As `Map` does, it reads `set` once, before the first entry.
    const { set } = this as { set: (key: K, value: V) => unknown };
    requireFunction(set, 'set');
    readEntries(entries, (key, value) => set.call(this, key, value));
  }

  static groupBy<K, T>(items: Iterable<T>, keyOf: (item: T, index: number) => K, instance?: Hash<K>): HashMap<K, T[]> {
    requireFunction(keyOf, 'The key selector');
    const groups = new HashMap<K, T[]>(null, instance);
    const newGroup = (): T[] => [];
    let index = 0;
    for (const item of items) groups.getOrInsertComputed(keyOf(item, index++), newGroup).push(item);
    return groups;
  }

  static fromKeys<K, V>(keys: Iterable<K>, valueOf: (key: K) => V, instance?: Hash<K>): HashMap<K, V> {
    requireFunction(valueOf, 'The value function');
    const map = new HashMap<K, V>(null, chooseLookup(instance, keys, 'Set').instance);
    for (const key of keys) map.getOrInsertComputed(key, valueOf);
    return map;
  }

  get '@@hashset-core'(): 'Map' {
    return 'Map';
  }

  get instance(): Hash<K> {
    return #lookup in this && isUnwrapped(this, mapSize) ? this.#lookup.instance : boundInstance(this);
  }

  override has(key: K): boolean {
    const found = this.#index?.search(key) ?? UNINDEXED;
    return found === UNINDEXED ? super.has(key) : found > 0;
  }

  override get(key: K): V | undefined {
    const index = this.#index;
    if (index === undefined) return super.get(key);
    const found = index.search(key);
    return found < 0 ? undefined : super.get(found === UNINDEXED ? key : index.keyAt(found));
  }

  override set(key: K, value: V): this {
    key = withoutNegativeZero(key);
    this.#store(key, this.#index?.search(key) ?? ~this.#lookup.hash(key), value);
    return this;
  }

  /** `found` is what a search for the key gave. */
  #store(key: K, found: number, value: V): void {
    if (found === UNINDEXED) {
      mapSet.call(this, key, value);
      return;
    }

    const index = (this.#index ??= new KeyIndex(this.#lookup));
    if (found > 0) {
      mapSet.call(this, index.keyAt(found), value);
      return;
    }
    index.expect(key);
    const size = mapSize.call(this);
    mapSet.call(this, key, value);
    if (mapSize.call(this) === size) index.evict(key);
    index.append(key, ~found);
  }

  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    requireFunction(compute, 'The callback');
    key = withoutNegativeZero(key);
    if (!(#index in this && isUnwrapped(this, mapSize))) {
      const proxy = this as Map<K, V>;
      return (proxy.has(key) ? proxy : proxy.set(key, compute(key))).get(key) as V;
    }

    const found = this.#index?.search(key) ?? ~this.#lookup.hash(key);
    if (found > 0) return super.get(this.#index?.keyAt(found) as K) as V;
    if (found === UNINDEXED && super.has(key)) return super.get(key) as V;

    // `compute` may change the map, as a memoised recursion does, so the key is looked for again, by the hash it had.
    const value = compute(key);
    this.#store(key, (found < 0 && this.#index?.find(key, ~found)) || found, value);
    return value;
  }

  override delete(key: K): boolean {
    const index = this.#index;
    if (index === undefined) return super.delete(key);
    const found = index.search(key);
    if (found > 0) return super.delete(index.removeAt(found));
    if (!super.delete(key)) return false;
    if (found !== UNINDEXED) index.evict(key);
    return true;
  }

  override clear(): void {
    super.clear();
    this.#index = undefined;
  }

  keySet(): HashSet<K> {
    return new HashSet(this.keys(), this.instance);
  }

  unzip(): [keys: K[], values: V[]] {
    return unzip(this);
  }
} as HashMapConstructor;
