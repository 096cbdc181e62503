import { withoutNegativeZero } from '../hash/identity.js';
import { chooseLookup } from '../hash/inherit.js';
import { type Hash, requireFunction } from '../hash/instance.js';
import { type Lookup, structuralLookup } from '../hash/lookup.js';
import { UNINDEXED } from '../hash/search.js';
import type { SetLike } from '../set-like.js';
import { bind, boundInstance, type BoundConstructors } from './bind.js';
import type { HashSetMembers as Api, HashSetConstructor } from './hash-set-api.js';
import { KeyIndex } from './key-index.js';
import { isUnwrapped, setAdd, setSize } from './native.js';
import { type Operand, readOperand } from './operand.js';

const bound: BoundConstructors = /* @__PURE__ */ new WeakMap();

/**
 * A `Set` that compares its elements by value.
 *
 * @example
 * const visited: HashSet<Point> = new HashSet();
 */
export type HashSet<T> = Api<T>;

/**
 * A subclass of `Set` that compares its elements by value, under `Hash.structural` or a given instance.
 * `add`, `has` and `delete` are O(1) on average, and iteration is in insertion order.
 *
 * @example
 * const visited = new HashSet([{ x: 0, y: 0 }]);
 * visited.has({ x: 0, y: 0 }); // true
 */
export const HashSet = class HashSet<T> extends Set<T> {
  // Methods that `Set` has always had may use these, since any proxy of a set must call them on the set itself.
  // The others may be called on the proxy, and go through those.
  readonly #lookup: Lookup<T>;
  /** Holds the elements of the native set that it cannot compare itself. Absent until there is one. */
  #index: KeyIndex<T> | undefined;

  constructor(values?: Iterable<T> | null, instance?: Hash<T>) {
    super();
    const lookup = (this.#lookup = chooseLookup(instance, values, 'Set'));
    if (lookup !== structuralLookup) bind(this, lookup.instance, HashSet, bound);
    if (values === undefined || values === null) return;
    // As `Set` does, it reads `add` once, before the first value.
    const { add } = this as { add: (value: T) => unknown };
    requireFunction(add, 'add');
    for (const value of values) add.call(this, value);
  }

  /** The set methods fill their results without `add`, which a program may have patched. */
  static #of<T>(values: Iterable<T>, instance: Hash<T>): HashSet<T> {
    const set = new HashSet<T>(null, instance);
    for (const value of values) set.#insert(value);
    return set;
  }

  static #operand<T>(other: SetLike<T>, instance: Hash<T>): Operand<T> {
    return readOperand(other, instance, (keys) => HashSet.#of(keys, instance));
  }

  get '@@hashset-core'(): 'Set' {
    return 'Set';
  }

  get instance(): Hash<T> {
    return #lookup in this && isUnwrapped(this, setSize) ? this.#lookup.instance : boundInstance(this);
  }

  override has(value: T): boolean {
    const found = this.#index?.search(value) ?? UNINDEXED;
    return found === UNINDEXED ? super.has(value) : found > 0;
  }

  get(value: T): T | undefined {
    value = withoutNegativeZero(value);
    const found = this.#index?.search(value) ?? UNINDEXED;
    if (found > 0) return this.#index?.keyAt(found);
    return found === UNINDEXED && super.has(value) ? value : undefined;
  }

  override add(value: T): this {
    this.#insert(value);
    return this;
  }

  getOrInsert(value: T): T {
    return #index in this && isUnwrapped(this, setSize)
      ? this.#insert(value)
      : ((this as Api<T>).add(value).get(value) as T);
  }

  #insert(value: T): T {
    value = withoutNegativeZero(value);
    const found = this.#index?.search(value) ?? ~this.#lookup.hash(value);
    if (found === UNINDEXED) {
      setAdd.call(this, value);
      return value;
    }

    const index = (this.#index ??= new KeyIndex(this.#lookup));
    if (found > 0) return index.keyAt(found);
    index.expect(value);
    const size = setSize.call(this);
    setAdd.call(this, value);
    if (setSize.call(this) === size) index.evict(value);
    index.append(value, ~found);
    return value;
  }

  override delete(value: T): boolean {
    const index = this.#index;
    if (index === undefined) return super.delete(value);
    const found = index.search(value);
    if (found > 0) return super.delete(index.removeAt(found));
    if (!super.delete(value)) return false;
    if (found !== UNINDEXED) index.evict(value);
    return true;
  }

  override clear(): void {
    super.clear();
    this.#index = undefined;
  }

  union(other: SetLike<T>): HashSet<T> {
    const keys = HashSet.#operand(other, this.instance).keys();
    const result = HashSet.#of(this, this.instance);
    for (const key of keys) result.#insert(key);
    return result;
  }

  intersection(other: SetLike<T>): HashSet<T> {
    const operand = HashSet.#operand(other, this.instance);
    const result = new HashSet<T>(null, this.instance);
    if (this.size <= operand.size) {
      for (const value of this) if (operand.has(value)) result.#insert(value);
    } else {
      for (const key of operand.keys()) if (this.has(key)) result.#insert(this.get(key) as T);
    }
    return result;
  }

  difference(other: SetLike<T>): HashSet<T> {
    const operand = HashSet.#operand(other, this.instance);
    const result = HashSet.#of(this, this.instance);
    if (this.size <= operand.size) {
      for (const value of result) if (operand.has(value)) result.delete(value);
    } else {
      for (const key of operand.keys()) result.delete(key);
    }
    return result;
  }

  symmetricDifference(other: SetLike<T>): HashSet<T> {
    const keys = HashSet.#operand(other, this.instance).keys();
    const result = HashSet.#of(this, this.instance);
    for (const key of keys) {
      if (this.has(key)) result.delete(key);
      else result.#insert(key);
    }
    return result;
  }

  isSubsetOf(other: SetLike<T>): boolean {
    const operand = HashSet.#operand(other, this.instance);
    if (this.size > operand.size) return false;
    for (const value of this) if (!operand.has(value)) return false;
    return true;
  }

  isSupersetOf(other: SetLike<T>): boolean {
    const operand = HashSet.#operand(other, this.instance);
    // A larger argument can still be a subset, if it holds twins.
    if (this.size < operand.size && (operand.agrees || Array.from(this).every((value) => operand.agreesOn(value)))) {
      return false;
    }
    for (const key of operand.keys()) if (!this.has(key)) return false;
    return true;
  }

  isDisjointFrom(other: SetLike<T>): boolean {
    const operand = HashSet.#operand(other, this.instance);
    if (this.size <= operand.size) {
      for (const value of this) if (operand.has(value)) return false;
    } else {
      for (const key of operand.keys()) if (this.has(key)) return false;
    }
    return true;
  }
} as HashSetConstructor;
