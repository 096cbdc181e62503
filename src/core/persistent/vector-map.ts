import { readEntries } from '../entries.js';
import { withoutNegativeZero } from '../hash/identity.js';
import { chooseLookup } from '../hash/inherit.js';
import type { BoundHash, Hash } from '../hash/instance.js';
import { sameInstance, structural } from '../hash/structural.js';
import { HashMap } from '../mutable/hash-map.js';
import { isPeer, PersistentMap, ROOT } from './base.js';
import { ImmutableHashSet } from './immutable-hash-set.js';
import { EntryHasher, includesEntries } from './map-equality.js';
import * as treeEdit from './tree/edit.js';
import { EMPTY_MAP, type Node as Tree } from './tree/node.js';
import * as tree from './tree/read.js';
import { transform } from './trie/combine.js';
import { insert, remove } from './trie/edit.js';
import { ABSENT, EMPTY, type Node } from './trie/node.js';
import { find, hashOf, type Trie, visit } from './trie/read.js';
import { expecting, trieFor } from './trie/trie.js';
import { BY_SERIAL, callWith, type Entry, entryAt, gatherInOrder, pairAt } from './vector-entry.js';

/**
 * A persistent map that compares its keys by value and iterates in insertion order, as `Map` does. An edit gives a new
 * map that shares most of its memory with the old one, or this map if nothing changes. Its memory follows its size,
 * however many keys have come and gone.
 *
 * Costs given as O(1) are a few steps down 32-way trees: four or five for a million keys.
 *
 * @example
 * const tabs = new VectorMap([['b', 1]]).set('a', 2).set('b', 3);
 * [...tabs]; // [['b', 3], ['a', 2]]
 */
export class VectorMap<K, V> extends PersistentMap<K, V> {
  #trie: Trie;
  #byKey: Node = EMPTY;
  #bySerial: Tree = EMPTY_MAP;
  #nextSerial = 0;
  #hashCode: number | undefined;

  /**
   * A map of `entries`, built at once. The instance defaults to that of `entries` if it is a hashed map, else to
   * `Hash.structural`. O(n).
   *
   * @example
   * new VectorMap([[{ x: 0, y: 0 }, 'origin']]);
   */
  constructor(entries?: Iterable<readonly [K, V]> | null, instance?: Hash<K>) {
    super();
    this.#trie = trieFor(chooseLookup(instance, entries, 'Map'), 3);
    if (entries !== undefined && entries !== null) {
      [this.#trie, this.#byKey, this.#bySerial] = gatherInOrder(this.#trie, entries);
      this.#nextSerial = this.#bySerial.size;
    }
    this[ROOT] = this.#bySerial;
  }

  /**
   * A map from each distinct key to `valueOf(key)`. If `keys` is a hashed set, its instance is the default. O(n).
   *
   * @example
   * VectorMap.fromKeys(['bb', 'a'], (word) => word.length).at(0); // ['bb', 2]
   */
  static fromKeys<K, V>(keys: Iterable<K>, valueOf: (key: K) => V, instance?: Hash<NoInfer<K>>): VectorMap<K, V> {
    return new VectorMap(HashMap.fromKeys(keys, valueOf, instance));
  }

  /** @internal */
  get '@@hashset-core'(): 'Map' {
    return 'Map';
  }

  get [Symbol.toStringTag](): string {
    return 'VectorMap';
  }

  /**
   * The instance that this map was created with. O(1).
   *
   * @example
   * new VectorMap().instance === Hash.structural; // true
   */
  get instance(): BoundHash<K> {
    return this.#trie.lookup.instance;
  }

  /**
   * The number of entries. O(1).
   *
   * @example
   * new VectorMap([[[1], 'a']]).size; // 1
   */
  get size(): number {
    return this.#bySerial.size;
  }

  /**
   * Whether a key equals `key`. O(1).
   *
   * @example
   * new VectorMap([[[1], 'a']]).has([1]); // true
   */
  has(key: K): boolean {
    return this.#find(hashOf(this.#trie, key), key) !== undefined;
  }

  /**
   * The value for `key`, if there is one. O(1).
   *
   * @example
   * new VectorMap([[[1], 'a']]).get([1]); // 'a'
   */
  get(key: K): V | undefined {
    return this.#find(hashOf(this.#trie, key), key)?.value;
  }

  /**
   * The entry at `index` in insertion order, counting from the end if that is negative. O(1).
   *
   * @example
   * const [oldest, newest] = [cache.at(0), cache.at(-1)];
   */
  at(index: number): [K, V] | undefined {
    return tree.select(this.#bySerial, index, pairAt<K, V>);
  }

  /**
   * This map with `value` for `key`. A new key goes last, and a stored key that equals `key` stays in its place. O(1).
   *
   * @example
   * const touched = cache.delete(key).set(key, value);
   */
  set(key: K, value: V): VectorMap<K, V> {
    const trie = expecting(this.#trie, this.size, key);
    const hash = hashOf(trie, key);
    const old = this.#find(hash, key);
    if (old && Object.is(old.value, value)) return this;

    const entry = { serial: old?.serial ?? this.#nextSerial, key: old ? old.key : withoutNegativeZero(key), value };
    const result = this.#with(
      insert(trie, this.#byKey, 0, hash, entry.key, entry),
      treeEdit.insert(BY_SERIAL, this.#bySerial, entry.serial, entry),
    );
    result.#trie = trie;
    if (!old) result.#nextSerial++;
    return result;
  }

  /**
   * This map with what `change` makes of the value for `key`, or of `undefined` if there is none. O(1).
   *
   * @example
   * counts.update(word, (count = 0) => count + 1);
   */
  update(key: K, change: (value: V | undefined) => V): VectorMap<K, V> {
    return this.set(key, change(this.get(key)));
  }

  /**
   * This map without the entry for `key`. O(1).
   *
   * @example
   * new VectorMap([[[1], 'a']]).delete([1]).size; // 0
   */
  delete(key: K): VectorMap<K, V> {
    const hash = hashOf(this.#trie, key);
    const old = this.#find(hash, key);
    if (!old) return this;
    return this.#with(
      remove(this.#trie, this.#byKey, 0, hash, key),
      treeEdit.remove(BY_SERIAL, this.#bySerial, old.serial),
    );
  }

  /**
   * The entries that pass `keep`, in order. O(n), with no hashing.
   *
   * @example
   * stock.filter((count) => count > 0);
   */
  filter(keep: (value: V, key: K) => unknown): VectorMap<K, V> {
    return this.#relisted(treeEdit.filter(this.#bySerial, (leaf, at) => callWith(keep, entryAt(leaf, at))));
  }

  /**
   * The same keys in the same order, with what `change` gives for each value. O(n), with no hashing.
   *
   * @example
   * prices.map((price) => price * 2);
   */
  map<W>(change: (value: V, key: K) => W): VectorMap<K, W> {
    return this.#relisted(
      treeEdit.mapValues(this.#bySerial, (leaf, at) => {
        const entry = entryAt<K, V>(leaf, at);
        const value = callWith(change, entry);
        return Object.is(value, entry.value) ? entry : { ...entry, value };
      }),
    );
  }

  /**
   * This map with each entry of `other` set in turn. Where a key is already there, `resolve` may pick the value. O(m).
   *
   * @example
   * january.merge(february, (a, b) => a + b);
   */
  merge(other: Iterable<readonly [K, V]>, resolve?: (own: V, other: V, key: K) => V): VectorMap<K, V> {
    let result = this as VectorMap<K, V>;
    readEntries(other, (key, value) => {
      result = result.set(key, resolve && result.has(key) ? resolve(result.get(key) as V, value, key) : value);
    });
    return result;
  }

  /**
   * Whether `other` is a `VectorMap` with the same instance, equal keys in any order, and values that are equal under
   * `values`, by default structurally. O(n).
   *
   * @example
   * new VectorMap([['a', [1]]]).equals(new VectorMap([['a', [1]]])); // true
   */
  equals(other: unknown, values: Pick<BoundHash<V>, 'equals'> = structural): boolean {
    if (!isPeer(this, other) || !sameInstance(this.instance, other.instance)) return false;
    return other === this || includesEntries(this, other, (a, b) => values.equals(a, b));
  }

  /**
   * A hash that agrees with `equals`, so that maps can be keys. O(n), and O(1) from then on if no value is an object.
   *
   * @example
   * new HashSet([new VectorMap([['a', 1]])]).has(new VectorMap([['a', 1]])); // true
   */
  hashCode(): number {
    if (this.#hashCode !== undefined) return this.#hashCode;
    const hasher = new EntryHasher();
    visit(this.#byKey, 3, (node, at) => {
      hasher.add(node[at] as number, (node[at + 2] as Entry<K, V>).value);
    });
    if (hasher.isLasting) this.#hashCode = hasher.hash;
    return hasher.hash;
  }

  /**
   * An unordered set of the keys, with this map's instance. O(n).
   *
   * @example
   * new VectorMap([[[1], 'a']]).keySet().has([1]); // true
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
  forEach(callback: (value: V, key: K, map: VectorMap<K, V>) => void, thisArg?: unknown): void {
    tree.visit(this.#bySerial, (leaf, at) => {
      const { key, value } = entryAt<K, V>(leaf, at);
      callback.call(thisArg, value, key, this);
    });
  }

  /**
   * The entries, in insertion order. O(n) in all.
   *
   * @example
   * const pairs = [...map.entries()];
   */
  entries(): IterableIterator<[K, V]> {
    return tree.iterate(this.#bySerial, pairAt<K, V>);
  }

  /**
   * The keys, in insertion order. O(n) in all.
   *
   * @example
   * const keys = [...map.keys()];
   */
  keys(): IterableIterator<K> {
    return tree.iterate(this.#bySerial, (leaf, at) => entryAt<K, V>(leaf, at).key);
  }

  /**
   * The values, in insertion order. O(n) in all.
   *
   * @example
   * const values = [...map.values()];
   */
  values(): IterableIterator<V> {
    return tree.iterate(this.#bySerial, (leaf, at) => entryAt<K, V>(leaf, at).value);
  }

  #find(hash: number, key: K): Entry<K, V> | undefined {
    const found = find(this.#trie, this.#byKey, 0, hash, key);
    return found === ABSENT ? undefined : (found as Entry<K, V>);
  }

  #with<W = V>(byKey: Node, bySerial: Tree): VectorMap<K, W> {
    const result = new VectorMap<K, W>();
    result.#trie = this.#trie;
    result.#byKey = byKey;
    result[ROOT] = result.#bySerial = bySerial;
    result.#nextSerial = this.#nextSerial;
    return result;
  }

  /** The map whose list is `bySerial`, which has no serial number that this map lacks. */
  #relisted<W = V>(bySerial: Tree): VectorMap<K, W> {
    if (bySerial === this.#bySerial) return this as unknown as VectorMap<K, W>;
    const byKey = transform(this.#byKey, 3, (node, at) => {
      return tree.find(BY_SERIAL, bySerial, (node[at + 2] as Entry<K, V>).serial, entryAt) ?? ABSENT;
    });
    return this.#with(byKey, bySerial);
  }
}
