import type { BoundHash, Hash } from '../hash/instance.js';
import type { SetLike } from '../set-like.js';
// What is returned has the type that the package exports, so that a user's declaration files can name it.
import type { HashSet } from './hash-set.js';

/**
 * A `Set` that compares its elements by value. It iterates in insertion order, and keeps the first of equal elements.
 * `add`, `has` and `delete` are O(1) on average. An element must not change, in what the instance reads, while stored.
 *
 * In the set methods this set's instance decides, whatever the argument's own equality, and the result inherits it.
 * Below, n is this set's size and m the argument's. An argument with another equality costs O(m) more.
 *
 * @example
 * const visited = new HashSet([{ x: 0, y: 0 }]);
 * visited.has({ x: 0, y: 0 }); // true
 */
export interface HashSetMembers<T> extends Set<T> {
  /**
   * The instance that this set was created with. O(1).
   *
   * @example
   * new HashSet().instance === Hash.structural; // true
   */
  readonly instance: BoundHash<T>;

  /**
   * The stored element that equals `value`, if there is one. O(1).
   *
   * @example
   * new HashSet([{ id: 1, name: 'Ada' }], Hash.struct({ id: Hash.number })).get({ id: 1, name: '' })?.name; // 'Ada'
   */
  get(value: T): T | undefined;

  /**
   * The stored element that equals `value`, after adding `value` if there was none. O(1).
   *
   * @example
   * const pool = new HashSet<number[]>();
   * pool.getOrInsert([1, 2]) === pool.getOrInsert([1, 2]); // true
   */
  getOrInsert(value: T): T;

  /**
   * A new set of this set's elements, then the others of `other`. O(n + m).
   *
   * @example
   * new HashSet([[1]]).union(new Set([[1], [2]])).size; // 2
   */
  union<U>(other: SetLike<U>): HashSet<T | U>;

  /**
   * A new set of this set's elements that are in `other`, in the order of the smaller of the two. O(min(n, m)).
   *
   * @example
   * new HashSet([[1], [2]]).intersection(new Set([[2], [3]])).size; // 1
   */
  intersection<U>(other: SetLike<U>): HashSet<T & U>;

  /**
   * A new set of this set's elements that are not in `other`. O(n).
   *
   * @example
   * new HashSet([[1], [2]]).difference(new Set([[2]])).has([1]); // true
   */
  difference<U>(other: SetLike<U>): HashSet<T>;

  /**
   * A new set of the elements that are in just one of the two, this set's first. O(n + m).
   *
   * @example
   * new HashSet([[1], [2]]).symmetricDifference(new Set([[2], [3]])).size; // 2
   */
  symmetricDifference<U>(other: SetLike<U>): HashSet<T | U>;

  /**
   * Whether every element of this set is in `other`. O(n).
   *
   * @example
   * new HashSet([[1]]).isSubsetOf(new Set([[1], [2]])); // true
   */
  isSubsetOf(other: SetLike<unknown>): boolean;

  /**
   * Whether every element of `other` is in this set. O(m).
   *
   * @example
   * new HashSet([[1], [2]]).isSupersetOf(new Set([[1]])); // true
   */
  isSupersetOf(other: SetLike<unknown>): boolean;

  /**
   * Whether the two have no element in common. O(min(n, m)).
   *
   * @example
   * new HashSet([[1]]).isDisjointFrom(new Set([[2]])); // true
   */
  isDisjointFrom(other: SetLike<unknown>): boolean;
}

/** The type of the `HashSet` class. */
export interface HashSetConstructor {
  /**
   * An empty set. Its element type comes from the context, else from the instance. O(1).
   *
   * @example
   * const points = new HashSet([], Hash.struct({ x: Hash.number, y: Hash.number }));
   */
  // The compiler types the arguments once, against the first signature, so this one must offer the same context.
  new <A, T extends A = A>(values: (Iterable<A> & readonly never[]) | null | undefined, instance: Hash<A>): HashSet<T>;

  /**
   * A set of `values`. The instance defaults to that of `values` if it is a hashed set, else to `Hash.structural`. O(n).
   *
   * @example
   * const uniqueUsers = new HashSet(users, Hash.struct({ id: Hash.number }));
   */
  new <T>(values?: Iterable<T> | null, instance?: Hash<NoInfer<T>>): HashSet<T>;

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- `instanceof` must narrow as it does for Set
  readonly prototype: HashSet<any>;
}
