import { listOf } from '../entries.js';
import { withoutNegativeZero } from '../hash/identity.js';
import { mix, SEED } from '../hash/mix.js';
import { sameInstance } from '../hash/structural.js';
import type { BoundOrder, Order } from '../order/instance.js';
import { chooseOrder, orderedWord, tie } from '../order/natural.js';
import { readSetLike, type SetLike } from '../set-like.js';
import { isPeer, PersistentSet, ROOT } from './base.js';
import { type Bounds, range } from './range.js';
import { build, filter, insert, remove } from './tree/edit.js';
import { EMPTY_SET, type Node } from './tree/node.js';
import { find, iterate, select, visit } from './tree/read.js';

/** An edit copies a path, so beyond one edit for this many elements it is cheaper to rebuild the tree. */
const ELEMENTS_PER_EDIT = 8;

/**
 * A persistent set, sorted by an `Order`. Elements that tie are the same element. An edit gives a new set that shares
 * most of its memory with the old one, or this set if nothing changes.
 *
 * In a binary operation this set's order and elements win. Below, m is the size of the argument.
 *
 * @example
 * const scores = new SortedSet([30, 10, 20]);
 * [...scores.range({ gte: 15 })]; // [20, 30]
 */
export class SortedSet<T> extends PersistentSet<T> {
  #order: BoundOrder<T>;
  #root: Node = EMPTY_SET;
  #hashCode: number | undefined;

  /**
   * A set of `values`. The order defaults to that of `values` if it is a `SortedSet`, else to `Order.natural`.
   * O(n log n), or O(n) if they come sorted.
   *
   * @example
   * new SortedSet(users, Order.struct({ name: Order.string }));
   */
  constructor(values?: Iterable<T> | null, order?: Order<T>) {
    super();
    this.#order = chooseOrder(order, values, 'SortedSet');
    if (values !== undefined && values !== null)
      this.#root = build(this.#order, listOf(values).map(withoutNegativeZero));
    this[ROOT] = this.#root;
  }

  get [Symbol.toStringTag](): string {
    return 'SortedSet';
  }

  /**
   * The order that this set was created with. O(1).
   *
   * @example
   * new SortedSet().order === Order.natural; // true
   */
  get order(): BoundOrder<T> {
    return this.#order;
  }

  /**
   * The number of elements. O(1).
   *
   * @example
   * new SortedSet([1, 1]).size; // 1
   */
  get size(): number {
    return this.#root.size;
  }

  /**
   * Whether an element ties with `value`. O(log n).
   *
   * @example
   * new SortedSet([[1, 2]]).has([1, 2]); // true
   */
  has(value: T): boolean {
    return find(this.#order, this.#root, value, () => true) ?? false;
  }

  /**
   * The stored element that ties with `value`, if there is one. O(log n).
   *
   * @example
   * new SortedSet(['Ada'], Order.by((name: string) => name.toLowerCase())).get('ADA'); // 'Ada'
   */
  get(value: T): T | undefined {
    return find(this.#order, this.#root, value, keyAt) as T | undefined;
  }

  /**
   * The element at `index`, counting from the end if that is negative. O(log n).
   *
   * @example
   * const median = scores.at(scores.size >> 1);
   */
  at(index: number): T | undefined {
    return select(this.#root, index, keyAt) as T | undefined;
  }

  /**
   * The first element, unless the set is empty. O(log n).
   *
   * @example
   * new SortedSet([2, 1]).min(); // 1
   */
  min(): T | undefined {
    return this.at(0);
  }

  /**
   * The last element, unless the set is empty. O(log n).
   *
   * @example
   * new SortedSet([2, 1]).max(); // 2
   */
  max(): T | undefined {
    return this.at(-1);
  }

  /**
   * The elements within `bounds`, as a set. O(log n), however many they are.
   *
   * @example
   * const floor = new SortedSet([10, 20, 30]).range({ lte: 25 }).max(); // 20
   */
  range(bounds: Bounds<T>): SortedSet<T> {
    return this.#with(range(this.#order, this.#root, bounds));
  }

  /**
   * This set with `value`, unless an element ties with it. O(log n).
   *
   * @example
   * new SortedSet([2]).add(1).min(); // 1
   */
  add(value: T): SortedSet<T> {
    return this.#with(insert(this.#order, this.#root, withoutNegativeZero(value), undefined));
  }

  /**
   * This set without the element that ties with `value`. O(log n).
   *
   * @example
   * new SortedSet([1, 2]).delete(1).min(); // 2
   */
  delete(value: T): SortedSet<T> {
    return this.#with(remove(this.#order, this.#root, value));
  }

  /**
   * The elements that pass `keep`. O(n).
   *
   * @example
   * new SortedSet([1, 2, 3]).filter((n) => n > 1).min(); // 2
   */
  filter<S extends T>(keep: (value: T) => value is S): SortedSet<S>;
  filter(keep: (value: T) => unknown): SortedSet<T>;
  filter(keep: (value: T) => unknown): SortedSet<T> {
    return this.#with(filter(this.#root, (leaf, at) => keep(leaf.keys[at] as T)));
  }

  /**
   * A set of what `change` gives for each element. `order` is for the results, and defaults to `Order.natural`. O(n log n).
   *
   * @example
   * new SortedSet([1, 2]).map((n) => -n).min(); // -2
   */
  map<U>(change: (value: T) => U, order?: Order<U>): SortedSet<U> {
    const results = Array.from(this, (value) => change(value));
    return new SortedSet(results, order);
  }

  /**
   * The elements of either. O(m log(n + m)).
   *
   * @example
   * [...new SortedSet([1, 3]).union(new Set([2]))]; // [1, 2, 3]
   */
  union(other: SetLike<T>): SortedSet<T> {
    const keys = Array.from(readSetLike(other).keys(), withoutNegativeZero);
    const root =
      keys.length * ELEMENTS_PER_EDIT < this.size
        ? keys.reduce((grown, key) => insert(this.#order, grown, key, undefined), this.#root)
        : build(this.#order, Array.from(this).concat(keys));
    return root.size === this.size ? this : this.#with(root);
  }

  /**
   * The elements that are also in `other`. O(m log n).
   *
   * @example
   * [...new SortedSet([1, 2]).intersection(new Set([2, 3]))]; // [2]
   */
  intersection(other: SetLike<T>): SortedSet<T> {
    const record = readSetLike(other);
    // An endless set cannot be listed, so its `has` is all there is.
    if (record.size === Infinity) return this.filter((value) => record.has(value));

    const common: unknown[] = [];
    for (const key of record.keys()) find(this.#order, this.#root, key, (leaf, at) => common.push(leaf.keys[at]));
    const root = build(this.#order, common);
    return root.size === this.size ? this : this.#with(root);
  }

  /**
   * The elements that are not in `other`. O(m log n).
   *
   * @example
   * [...new SortedSet([1, 2]).difference(new Set([2, 3]))]; // [1]
   */
  difference(other: SetLike<T>): SortedSet<T> {
    const common = this.intersection(other);
    return common.size * ELEMENTS_PER_EDIT < this.size
      ? this.#with(Array.from(common).reduce((shrunk, key) => remove(this.#order, shrunk, key), this.#root))
      : this.filter((value) => !common.has(value));
  }

  /**
   * The elements that are in just one of the two. O(m log(n + m)).
   *
   * @example
   * [...new SortedSet([1, 2]).symmetricDifference(new Set([2, 3]))]; // [1, 3]
   */
  symmetricDifference(other: SetLike<T>): SortedSet<T> {
    const theirs = new SortedSet(readSetLike(other).keys(), this.#order);
    return this.difference(theirs).union(theirs.filter((value) => !this.has(value)));
  }

  /**
   * Whether every element is in `other`. O(m log n).
   *
   * @example
   * new SortedSet([1]).isSubsetOf(new Set([1, 2])); // true
   */
  isSubsetOf(other: SetLike<T>): boolean {
    return this.intersection(other).size === this.size;
  }

  /**
   * Whether every element of `other` is in this set. O(m log n).
   *
   * @example
   * new SortedSet([1, 2]).isSupersetOf(new Set([1])); // true
   */
  isSupersetOf(other: SetLike<T>): boolean {
    for (const key of readSetLike(other).keys()) if (!this.has(key)) return false;
    return true;
  }

  /**
   * Whether the two have no element in common. O(m log n).
   *
   * @example
   * new SortedSet([1]).isDisjointFrom(new Set([2])); // true
   */
  isDisjointFrom(other: SetLike<T>): boolean {
    return this.intersection(other).size === 0;
  }

  /**
   * Whether `other` is a `SortedSet` with the same order, whose elements tie with these. O(n).
   *
   * @example
   * new SortedSet([1, 2]).equals(new SortedSet([2, 1])); // true
   */
  equals(other: unknown): boolean {
    if (!isPeer(this, other) || !sameInstance(this.#order, other.order)) return false;
    const theirs = Array.from(other);
    return Array.from(this).every((value, at) => tie(this.#order, value, theirs[at] as T));
  }

  /**
   * A hash that agrees with `equals`. Under any order but the natural one it depends only on the size.
   * O(n) the first time, then O(1).
   *
   * @example
   * new HashSet([new SortedSet([1, 2])]).has(new SortedSet([2, 1])); // true
   */
  hashCode(): number {
    return (this.#hashCode ??= Array.from(this).reduce(
      (hash, value) => mix(hash, orderedWord(this.#order, value)),
      SEED,
    ));
  }

  /**
   * Calls `callback` as `Set` does, in order. It is quicker than iterating. O(n).
   *
   * @example
   * set.forEach((element) => console.log(element));
   */
  forEach(callback: (value: T, again: T, set: SortedSet<T>) => void, thisArg?: unknown): void {
    visit(this.#root, (leaf, at) => {
      callback.call(thisArg, leaf.keys[at] as T, leaf.keys[at] as T, this);
    });
  }

  /**
   * The elements, first to last. O(n) in all.
   *
   * @example
   * [...new SortedSet([2, 1]).values()]; // [1, 2]
   */
  values(): IterableIterator<T> {
    return iterate(this.#root, keyAt) as IterableIterator<T>;
  }

  /**
   * The elements, last to first. O(n) in all.
   *
   * @example
   * [...new SortedSet([1, 2]).descending()]; // [2, 1]
   */
  descending(): IterableIterator<T> {
    return iterate(this.#root, keyAt, true) as IterableIterator<T>;
  }

  #with(root: Node): SortedSet<T> {
    if (root === this.#root) return this;
    const result = new SortedSet<T>(null, this.#order);
    result[ROOT] = result.#root = root;
    return result;
  }
}

function keyAt(leaf: Node, at: number): unknown {
  return leaf.keys[at];
}
