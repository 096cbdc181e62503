import { withoutNegativeZero } from '../hash/identity.js';
import { chooseLookup } from '../hash/inherit.js';
import type { BoundHash, Hash } from '../hash/instance.js';
import { mix, SEED } from '../hash/mix.js';
import { sameInstance } from '../hash/structural.js';
import { readSetLike, type SetLike } from '../set-like.js';
import { isPeer, PersistentSet, ROOT } from './base.js';
import { combine, DIFFERENCE, INTERSECTION, SYMMETRIC_DIFFERENCE, transform, UNION } from './trie/combine.js';
import { insert, remove } from './trie/edit.js';
import { ABSENT, EMPTY, type Node, sizeOf } from './trie/node.js';
import { find, hashOf, isDisjoint, isSubset, iterate, type Trie, visit } from './trie/read.js';
import { expecting, gatherKeys, overlap, trieFor } from './trie/trie.js';

/**
 * A persistent set that compares its elements by value. An edit gives a new set that shares most of its memory with the
 * old one, or this set if nothing changes. Iteration order is arbitrary, and differs from one process to the next.
 *
 * Costs given as O(1) are at most seven steps down a 32-way trie. In a binary operation this set's instance and elements
 * win. If the argument is an `ImmutableHashSet` with the same instance, what the two share is skipped, and d is the size
 * of the rest. Any other set-like argument is first copied, in O(m).
 *
 * @example
 * const before = new ImmutableHashSet([{ x: 0, y: 0 }]);
 * const after = before.add({ x: 1, y: 0 });
 * [before.size, after.size]; // [1, 2]
 */
export class ImmutableHashSet<T> extends PersistentSet<T> {
  #trie: Trie;
  #root: Node = EMPTY;
  #hashCode: number | undefined;

  /**
   * A set of `values`, built at once. The instance defaults to that of `values` if it is a hashed set, else to
   * `Hash.structural`. O(n).
   *
   * @example
   * new ImmutableHashSet(users, Hash.struct({ id: Hash.number }));
   */
  constructor(values?: Iterable<T> | null, instance?: Hash<T>) {
    super();
    this.#trie = trieFor(chooseLookup(instance, values, 'Set'), 2);
    if (values !== undefined && values !== null) {
      [this.#trie, this.#root] = this.#sharesTrie(values)
        ? [values.#trie, values.#root]
        : gatherKeys(this.#trie, values);
    }
    this[ROOT] = this.#root;
  }

  /** @internal */
  get '@@hashset-core'(): 'Set' {
    return 'Set';
  }

  get [Symbol.toStringTag](): string {
    return 'ImmutableHashSet';
  }

  /**
   * The instance that this set was created with. O(1).
   *
   * @example
   * new ImmutableHashSet().instance === Hash.structural; // true
   */
  get instance(): BoundHash<T> {
    return this.#trie.lookup.instance;
  }

  /**
   * The number of elements. O(1).
   *
   * @example
   * new ImmutableHashSet([[1], [1]]).size; // 1
   */
  get size(): number {
    return sizeOf(this.#root);
  }

  /**
   * Whether an element equals `value`. O(1).
   *
   * @example
   * new ImmutableHashSet([[1]]).has([1]); // true
   */
  has(value: T): boolean {
    return find(this.#trie, this.#root, 0, hashOf(this.#trie, value), value) !== ABSENT;
  }

  /**
   * The stored element that equals `value`, if there is one. O(1).
   *
   * @example
   * new ImmutableHashSet([origin]).get({ ...origin }) === origin; // true
   */
  get(value: T): T | undefined {
    const found = find(this.#trie, this.#root, 0, hashOf(this.#trie, value), value);
    return found === ABSENT ? undefined : (found as T);
  }

  /**
   * This set with `value`, unless it has an equal element. O(1).
   *
   * @example
   * new ImmutableHashSet([[1]]).add([2]).size; // 2
   */
  add(value: T): ImmutableHashSet<T> {
    const trie = expecting(this.#trie, this.size, value);
    return this.#with(insert(trie, this.#root, 0, hashOf(trie, value), withoutNegativeZero(value), undefined), trie);
  }

  /**
   * This set without the element that equals `value`. O(1).
   *
   * @example
   * new ImmutableHashSet([[1]]).delete([1]).size; // 0
   */
  delete(value: T): ImmutableHashSet<T> {
    return this.#with(remove(this.#trie, this.#root, 0, hashOf(this.#trie, value), value));
  }

  /**
   * The elements that pass `keep`. O(n), with no hashing.
   *
   * @example
   * new ImmutableHashSet([1, 2, 3]).filter((n) => n > 1).size; // 2
   */
  filter<S extends T>(keep: (value: T) => value is S): ImmutableHashSet<S>;
  filter(keep: (value: T) => unknown): ImmutableHashSet<T>;
  filter(keep: (value: T) => unknown): ImmutableHashSet<T> {
    return this.#with(transform(this.#root, 2, (node, at) => (keep(node[at + 1] as T) ? node[at + 1] : ABSENT)));
  }

  /**
   * A set of what `change` gives for each element. `instance` is for the results, and defaults to `Hash.structural`. O(n).
   *
   * @example
   * new ImmutableHashSet([1, 2, 3]).map((n) => [n % 2]).size; // 2
   */
  map<U>(change: (value: T) => U, instance?: Hash<U>): ImmutableHashSet<U> {
    const results: U[] = [];
    this.forEach((value) => results.push(change(value)));
    return new ImmutableHashSet(results, instance);
  }

  /**
   * The elements of either. O(d).
   *
   * @example
   * new ImmutableHashSet([[1]]).union(new Set([[1], [2]])).size; // 2
   */
  union(other: SetLike<T>): ImmutableHashSet<T> {
    return this.#with(combine(this.#trie, this.#root, this.#rootOf(other), 0, UNION));
  }

  /**
   * The elements that are also in `other`. O(d).
   *
   * @example
   * new ImmutableHashSet([[1], [2]]).intersection(new Set([[2], [3]])).size; // 1
   */
  intersection(other: SetLike<T>): ImmutableHashSet<T> {
    return this.#with(combine(this.#trie, this.#root, this.#overlapWith(other), 0, INTERSECTION));
  }

  /**
   * The elements that are not in `other`. O(d).
   *
   * @example
   * new ImmutableHashSet([[1], [2]]).difference(new Set([[2]])).has([1]); // true
   */
  difference(other: SetLike<T>): ImmutableHashSet<T> {
    return this.#with(combine(this.#trie, this.#root, this.#overlapWith(other), 0, DIFFERENCE));
  }

  /**
   * The elements that are in just one of the two. O(d).
   *
   * @example
   * new ImmutableHashSet([[1], [2]]).symmetricDifference(new Set([[2], [3]])).size; // 2
   */
  symmetricDifference(other: SetLike<T>): ImmutableHashSet<T> {
    return this.#with(combine(this.#trie, this.#root, this.#rootOf(other), 0, SYMMETRIC_DIFFERENCE));
  }

  /**
   * Whether every element is in `other`. O(d).
   *
   * @example
   * new ImmutableHashSet([[1]]).isSubsetOf(new Set([[1], [2]])); // true
   */
  isSubsetOf(other: SetLike<T>): boolean {
    return isSubset(this.#trie, this.#root, this.#overlapWith(other), 0);
  }

  /**
   * Whether every element of `other` is in this set. O(d).
   *
   * @example
   * new ImmutableHashSet([[1], [2]]).isSupersetOf(new Set([[1]])); // true
   */
  isSupersetOf(other: SetLike<T>): boolean {
    if (this.#sharesTrie(other)) return isSubset(this.#trie, other.#root, this.#root, 0);
    for (const key of readSetLike(other).keys()) if (!this.has(key)) return false;
    return true;
  }

  /**
   * Whether the two have no element in common. O(d).
   *
   * @example
   * new ImmutableHashSet([[1]]).isDisjointFrom(new Set([[2]])); // true
   */
  isDisjointFrom(other: SetLike<T>): boolean {
    return isDisjoint(this.#trie, this.#root, this.#overlapWith(other), 0);
  }

  /**
   * Whether `other` is an `ImmutableHashSet` with the same instance and equal elements. O(d).
   *
   * @example
   * new ImmutableHashSet([1, 2]).equals(new ImmutableHashSet([2, 1])); // true
   */
  equals(other: unknown): boolean {
    return isPeer(this, other) && sameInstance(this.instance, other.instance) && this.isSupersetOf(other);
  }

  /**
   * A hash that agrees with `equals`, so that sets can be keys. O(n) the first time, then O(1).
   *
   * @example
   * new HashSet([new ImmutableHashSet([1, 2])]).has(new ImmutableHashSet([2, 1])); // true
   */
  hashCode(): number {
    if (this.#hashCode === undefined) {
      let sum = 0;
      visit(this.#root, 2, (node, at) => (sum = (sum + mix(SEED, node[at] as number)) | 0));
      this.#hashCode = sum;
    }
    return this.#hashCode;
  }

  /**
   * Calls `callback` as `Set` does. It is quicker than iterating. O(n).
   *
   * @example
   * set.forEach((element) => console.log(element));
   */
  forEach(callback: (value: T, again: T, set: ImmutableHashSet<T>) => void, thisArg?: unknown): void {
    visit(this.#root, 2, (node, at) => {
      callback.call(thisArg, node[at + 1] as T, node[at + 1] as T, this);
    });
  }

  /**
   * The elements, in no particular order. O(n) in all.
   *
   * @example
   * const elements = [...set.values()];
   */
  values(): IterableIterator<T> {
    return iterate(this.#root, 2, (node, at) => node[at + 1] as T);
  }

  #with(root: Node, trie = this.#trie): ImmutableHashSet<T> {
    if (root === this.#root) return this;
    const result = new ImmutableHashSet<T>();
    result.#trie = trie;
    result[ROOT] = result.#root = root;
    return result;
  }

  #sharesTrie(other: unknown): other is ImmutableHashSet<T> {
    return other instanceof ImmutableHashSet && other.instance === this.instance;
  }

  #rootOf(other: SetLike<T>): Node {
    return this.#sharesTrie(other) ? other.#root : gatherKeys(this.#trie, readSetLike(other).keys())[1];
  }

  #overlapWith(other: SetLike<T>): Node {
    return this.#sharesTrie(other) ? other.#root : overlap(this.#trie, this.#root, other);
  }
}
