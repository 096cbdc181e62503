import { readEntries } from '../entries.js';
import { withoutNegativeZero } from '../hash/identity.js';
import { chooseLookup } from '../hash/inherit.js';
import type { BoundHash, Hash } from '../hash/instance.js';
import { sameInstance, structural } from '../hash/structural.js';
import { hashDistinct } from '../mutable/hash-distinct.js';
import type { SetLike } from '../set-like.js';
import { isPeer, PersistentMap, ROOT } from './base.js';
import { ImmutableHashSet } from './immutable-hash-set.js';
import { EntryHasher, includesEntries } from './map-equality.js';
import { combine, DIFFERENCE, INTERSECTION, type Operation, transform, UNION } from './trie/combine.js';
import { insert, remove } from './trie/edit.js';
import { ABSENT, EMPTY, type Node, sizeOf } from './trie/node.js';
import { find, hashOf, isSubset, iterate, type Trie, visit } from './trie/read.js';
import { expecting, gatherEntries, overlap, trieFor } from './trie/trie.js';

const OVERWRITE: Operation = { left: true, right: true, both: true, resolve: (_, right) => right };

/**
 * A persistent map that compares its keys by value. An edit gives a new map that shares most of its memory with the old
 * one, or this map if nothing changes. Iteration order is arbitrary, and differs from one process to the next.
 *
 * Costs given as O(1) are at most seven steps down a 32-way trie. In a binary operation this map's instance and keys
 * win. If the argument is an `ImmutableHashMap` with the same instance, what the two share is skipped, and d is the size
 * of the rest. Any other argument is first copied, in O(m).
 *
 * @example
 * const board = new ImmutableHashMap([[{ x: 0, y: 0 }, 'rook']]);
 * board.set({ x: 1, y: 0 }, 'knight').size; // 2
 */
export class ImmutableHashMap<K, V> extends PersistentMap<K, V> {
  #trie: Trie;
  #root: Node = EMPTY;
  #hashCode: number | undefined;

  /**
   * A map of `entries`, built at once. The instance defaults to that of `entries` if it is a hashed map, else to
   * `Hash.structural`. O(n).
   *
   * @example
   * new ImmutableHashMap([[[0, 0], 'origin']], Hash.array(Hash.number));
   */
  constructor(entries?: Iterable<readonly [K, V]> | null, instance?: Hash<K>) {
    super();
    this.#trie = trieFor(chooseLookup(instance, entries, 'Map'), 3);
    if (entries !== undefined && entries !== null) [this.#trie, this.#root] = this.#gather(entries);
    this[ROOT] = this.#root;
  }

  /**
   * A map from each distinct key to `valueOf(key)`. If `keys` is a hashed set, its instance is the default. O(n).
   *
   * @example
   * ImmutableHashMap.fromKeys(['a', 'bb'], (word) => word.length).get('bb'); // 2
   */
  static fromKeys<K, V>(
    keys: Iterable<K>,
    valueOf: (key: K) => V,
    instance?: Hash<NoInfer<K>>,
  ): ImmutableHashMap<K, V> {
    instance = chooseLookup(instance, keys, 'Set').instance;
    const entries = hashDistinct(keys, instance).map((key) => [key, valueOf(key)] as const);
    return new ImmutableHashMap(entries, instance);
  }

  /** @internal */
  get '@@hashset-core'(): 'Map' {
    return 'Map';
  }

  get [Symbol.toStringTag](): string {
    return 'ImmutableHashMap';
  }

  /**
   * The instance that this map was created with. O(1).
   *
   * @example
   * new ImmutableHashMap().instance === Hash.structural; // true
   */
  get instance(): BoundHash<K> {
    return this.#trie.lookup.instance;
  }

  /**
   * The number of entries. O(1).
   *
   * @example
   * new ImmutableHashMap([[[1], 'a']]).size; // 1
   */
  get size(): number {
    return sizeOf(this.#root);
  }

  /**
   * Whether a key equals `key`. O(1).
   *
   * @example
   * new ImmutableHashMap([[[1], 'a']]).has([1]); // true
   */
  has(key: K): boolean {
    return find(this.#trie, this.#root, 0, hashOf(this.#trie, key), key) !== ABSENT;
  }

  /**
   * The value for `key`, if there is one. O(1).
   *
   * @example
   * new ImmutableHashMap([[[1], 'a']]).get([1]); // 'a'
   */
  get(key: K): V | undefined {
    const found = find(this.#trie, this.#root, 0, hashOf(this.#trie, key), key);
    return found === ABSENT ? undefined : (found as V);
  }

  /**
   * This map with `value` for `key`. A stored key that equals `key` stays. O(1).
   *
   * @example
   * new ImmutableHashMap([[[1], 'a']]).set([1], 'b').get([1]); // 'b'
   */
  set(key: K, value: V): ImmutableHashMap<K, V> {
    const trie = expecting(this.#trie, this.size, key);
    return this.#with(insert(trie, this.#root, 0, hashOf(trie, key), withoutNegativeZero(key), value), trie);
  }

  /**
   * This map with what `change` makes of the value for `key`, or of `undefined` if there is none. O(1).
   *
   * @example
   * counts.update(word, (count = 0) => count + 1);
   */
  update(key: K, change: (value: V | undefined) => V): ImmutableHashMap<K, V> {
    return this.set(key, change(this.get(key)));
  }

  /**
   * This map without the entry for `key`. O(1).
   *
   * @example
   * new ImmutableHashMap([[[1], 'a']]).delete([1]).size; // 0
   */
  delete(key: K): ImmutableHashMap<K, V> {
    return this.#with(remove(this.#trie, this.#root, 0, hashOf(this.#trie, key), key));
  }

  /**
   * The entries that pass `keep`. O(n), with no hashing.
   *
   * @example
   * stock.filter((count) => count > 0);
   */
  filter(keep: (value: V, key: K) => unknown): ImmutableHashMap<K, V> {
    return this.#with(
      transform(this.#root, 3, (node, at) => (keep(node[at + 2] as V, node[at + 1] as K) ? node[at + 2] : ABSENT)),
    );
  }

  /**
   * The same keys, with what `change` gives for each value. O(n), with no hashing.
   *
   * @example
   * prices.map((price) => price * 2);
   */
  map<W>(change: (value: V, key: K) => W): ImmutableHashMap<K, W> {
    return this.#with(transform(this.#root, 3, (node, at) => change(node[at + 2] as V, node[at + 1] as K)));
  }

  /**
   * The entries of both. Where both have a key, the value is that of `other`, in O(d). With `resolve` it is what that
   * gives, in O(n + m), since it is also called for what the two share.
   *
   * @example
   * january.merge(february, (a, b) => a + b);
   */
  merge(other: Iterable<readonly [K, V]>, resolve?: (own: V, other: V, key: K) => V): ImmutableHashMap<K, V> {
    if (!resolve) return this.#combine(this.#gather(other)[1], OVERWRITE);
    if (this.#sharesTrie(other)) return this.#combine(other.#root, { ...UNION, resolve, visitsShared: true });

    // One by one, so that `resolve` also sees each of several keys in `other` that are equal here.
    let root = this.#root;
    readEntries(other, (key, value) => {
      const hash = hashOf(this.#trie, key);
      const own = find(this.#trie, root, 0, hash, key);
      const merged = own === ABSENT ? value : resolve(own as V, value, key);
      root = insert(this.#trie, root, 0, hash, withoutNegativeZero(key), merged);
    });
    return this.#with(root);
  }

  /**
   * The entries of both. Where both have a key, this map's value stays. O(d).
   *
   * @example
   * settings.union(defaults);
   */
  union(other: Iterable<readonly [K, V]>): ImmutableHashMap<K, V> {
    return this.#combine(this.#gather(other)[1], UNION);
  }

  /**
   * The entries whose keys are in `keys`, a set or another map. O(d).
   *
   * @example
   * prices.intersection(inStock);
   */
  intersection(keys: SetLike<K>): ImmutableHashMap<K, V> {
    return this.#combine(this.#overlapWith(keys), INTERSECTION);
  }

  /**
   * The entries whose keys are not in `keys`, a set or another map. O(d).
   *
   * @example
   * const added = after.difference(before);
   */
  difference(keys: SetLike<K>): ImmutableHashMap<K, V> {
    return this.#combine(this.#overlapWith(keys), DIFFERENCE);
  }

  /**
   * Whether `other` is an `ImmutableHashMap` with the same instance, equal keys, and values that are equal under
   * `values`, by default structurally. O(d).
   *
   * @example
   * new ImmutableHashMap([['a', [1]]]).equals(new ImmutableHashMap([['a', [1]]])); // true
   */
  equals(other: unknown, values: Pick<BoundHash<V>, 'equals'> = structural): boolean {
    if (!isPeer(this, other) || !sameInstance(this.instance, other.instance)) return false;
    const same = (a: V, b: V): boolean => values.equals(a, b);
    return this.#sharesTrie(other)
      ? isSubset(this.#trie, this.#root, other.#root, 0, same)
      : includesEntries(this, other, same);
  }

  /**
   * A hash that agrees with `equals`, so that maps can be keys. O(n), and O(1) from then on if no value is an object.
   *
   * @example
   * new HashSet([board]).has(board.set(square, 'pawn').delete(square)); // true
   */
  hashCode(): number {
    if (this.#hashCode !== undefined) return this.#hashCode;
    const hasher = new EntryHasher();
    visit(this.#root, 3, (node, at) => {
      hasher.add(node[at] as number, node[at + 2]);
    });
    if (hasher.isLasting) this.#hashCode = hasher.hash;
    return hasher.hash;
  }

  /**
   * A set of the keys, with this map's instance. O(n).
   *
   * @example
   * new ImmutableHashMap([[[1], 'a']]).keySet().has([1]); // true
   */
  keySet(): ImmutableHashSet<K> {
    return new ImmutableHashSet(this.keys(), this.instance);
  }

  /**
   * Calls `callback` as `Map` does. It is quicker than iterating. O(n).
   *
   * @example
   * map.forEach((value, key) => console.log(key, value));
   */
  forEach(callback: (value: V, key: K, map: ImmutableHashMap<K, V>) => void, thisArg?: unknown): void {
    visit(this.#root, 3, (node, at) => {
      callback.call(thisArg, node[at + 2] as V, node[at + 1] as K, this);
    });
  }

  /**
   * The entries, in no particular order. O(n) in all.
   *
   * @example
   * const pairs = [...map.entries()];
   */
  entries(): IterableIterator<[K, V]> {
    return iterate(this.#root, 3, (node, at): [K, V] => [node[at + 1] as K, node[at + 2] as V]);
  }

  /**
   * The keys, in the order of `entries`. O(n) in all.
   *
   * @example
   * const keys = [...map.keys()];
   */
  keys(): IterableIterator<K> {
    return iterate(this.#root, 3, (node, at) => node[at + 1] as K);
  }

  /**
   * The values, in the order of `entries`. O(n) in all.
   *
   * @example
   * const values = [...map.values()];
   */
  values(): IterableIterator<V> {
    return iterate(this.#root, 3, (node, at) => node[at + 2] as V);
  }

  #with<W = V>(root: Node, trie = this.#trie): ImmutableHashMap<K, W> {
    if (root === this.#root) return this as unknown as ImmutableHashMap<K, W>;
    const result = new ImmutableHashMap<K, W>();
    result.#trie = trie;
    result[ROOT] = result.#root = root;
    return result;
  }

  #combine(other: Node, operation: Operation): ImmutableHashMap<K, V> {
    return this.#with(combine(this.#trie, this.#root, other, 0, operation));
  }

  #sharesTrie(other: unknown): other is ImmutableHashMap<K, V> {
    return other instanceof ImmutableHashMap && other.instance === this.instance;
  }

  #gather(entries: Iterable<readonly [K, V]>): [Trie, Node] {
    return this.#sharesTrie(entries) ? [entries.#trie, entries.#root] : gatherEntries(this.#trie, entries);
  }

  #overlapWith(keys: SetLike<K>): Node {
    return this.#sharesTrie(keys) ? keys.#root : overlap(this.#trie, this.#root, keys);
  }
}
