import type { StructOf } from '../struct-of.js';
import { array, by, nullable, struct, tuple, unorderedPair } from './combinators.js';
import { identity } from './identity.js';
import type { Hash as Instance } from './instance.js';
import { structural } from './structural.js';
import { map, set } from './unordered.js';

/**
 * Says which values of type `A` are equal, and hashes them: `{ equals, hash }`. Its one law: equal values hash alike.
 *
 * @example
 * const byId: Hash<User> = Hash.struct({ id: Hash.number });
 */
export type Hash<A> = Instance<A>;

/** The ready-made instances and the combinators on {@link Hash}. */
export interface HashCombinators {
  /**
   * The default instance. It compares by value plain objects (own enumerable string keys, in any order), arrays,
   * typed arrays, `Date`, `URL`, `RegExp`, sets and maps, and calls `equals` and `hashCode` on objects that have them.
   * It knows the value types of common packages, such as `ObjectId`, dayjs, luxon, Temporal, decimals and effect's data.
   * Other class instances and functions go by reference, and primitives as in `Set`. Cycles and any depth are safe.
   *
   * Linear in the size of the value. Other objects with `equals` but no `hashCode` all share one hash.
   *
   * @example
   * Hash.structural.equals({ x: 1, y: [2] }, { y: [2], x: 1 }); // true
   */
  readonly structural: Hash<unknown>;

  /**
   * The equality of `Set`: objects by reference, `NaN` equal to itself, `-0` equal to `0`. O(1), but for strings.
   *
   * @example
   * Hash.struct({ owner: Hash.identity, slot: Hash.number });
   */
  readonly identity: Hash<unknown>;

  /**
   * Numbers, as in `Set`. O(1).
   *
   * @example
   * Hash.number.equals(NaN, NaN); // true
   */
  readonly number: Hash<number>;

  /**
   * Strings, code unit by code unit. Linear in their length.
   *
   * @example
   * Hash.by((email: string) => email.toLowerCase(), Hash.string);
   */
  readonly string: Hash<string>;

  /**
   * Booleans. O(1).
   *
   * @example
   * Hash.tuple(Hash.string, Hash.boolean);
   */
  readonly boolean: Hash<boolean>;

  /**
   * Big integers. Linear in their digits.
   *
   * @example
   * Hash.struct({ id: Hash.bigint });
   */
  readonly bigint: Hash<bigint>;

  /**
   * Compares the listed fields and ignores all others, on plain objects and class instances alike.
   * It costs what its fields cost, and is the fastest instance for objects.
   *
   * @example
   * new HashSet<Point>([], Hash.struct({ x: Hash.number, y: Hash.number }));
   */
  readonly struct: <F extends { readonly [K in keyof F]: Hash<never> }>(
    fields: F,
  ) => Hash<StructOf<{ [K in keyof F]: F[K] extends Hash<infer A> ? A : never }>>;

  /**
   * Compares the listed positions of an array. It costs what they cost.
   *
   * @example
   * new HashMap<[string, number], Row>([], Hash.tuple(Hash.string, Hash.number));
   */
  readonly tuple: <A extends readonly unknown[]>(...elements: { [K in keyof A]: Hash<A[K]> }) => Hash<Readonly<A>>;

  /**
   * Compares what `project` returns, by default structurally. It calls `project` once per hash and twice per comparison.
   * Two function expressions are two arguments, so keep the result in a constant if collections are to share it.
   *
   * @example
   * const byEmail = Hash.by((user: User) => user.email.toLowerCase(), Hash.string);
   */
  readonly by: <A, B>(project: (value: A) => B, instance?: Hash<B>) => Hash<A>;

  /**
   * Compares arrays, or typed arrays, element by element in order. Linear in their length.
   *
   * @example
   * const route = Hash.array(Hash.string);
   */
  readonly array: <A>(element: Hash<A>) => Hash<ArrayLike<A>>;

  /**
   * Also accepts `null` and `undefined`, each equal only to itself. It adds O(1).
   *
   * @example
   * Hash.struct({ name: Hash.string, nickname: Hash.nullable(Hash.string) });
   */
  readonly nullable: <A>(instance: Hash<A>) => Hash<A | null | undefined>;

  /**
   * Takes `[a, b]` and `[b, a]` to be equal, as the ends of an undirected edge are. It costs what two elements cost.
   *
   * @example
   * new HashSet([[1, 2]], Hash.unorderedPair(Hash.number)).has([2, 1]); // true
   */
  readonly unorderedPair: <A>(element: Hash<A>) => Hash<readonly [A, A]>;

  /**
   * Compares sets, or any collections that can be iterated again, ignoring order and repeats. Linear in their size.
   *
   * @example
   * Hash.set(Hash.string).equals(new Set(['a', 'b']), ['b', 'a', 'b']); // true
   */
  readonly set: <A>(element: Hash<A>) => Hash<Iterable<A>>;

  /**
   * Compares maps as sets of entries, ignoring order. Linear in their size.
   *
   * @example
   * const inventory = Hash.map(Hash.string, Hash.number);
   */
  readonly map: <K, V>(key: Hash<K>, value: Hash<V>) => Hash<Iterable<readonly [K, V]>>;
}

/**
 * Ready-made instances, and combinators that build others. A combinator gives the same object for the same arguments,
 * at the cost of one table lookup per argument, so instances compare by `===`.
 *
 * @example
 * const point = Hash.struct({ x: Hash.number, y: Hash.number });
 * point === Hash.struct({ x: Hash.number, y: Hash.number }); // true
 */
export const Hash: HashCombinators = /* @__PURE__ */ Object.freeze({
  structural,
  identity,
  // One instance under narrower types, so that untyped code that strays from them still gets the equality of `Set`.
  number: identity,
  string: identity,
  boolean: identity,
  bigint: identity,
  struct: struct as HashCombinators['struct'],
  tuple: tuple as HashCombinators['tuple'],
  by,
  array,
  nullable,
  unorderedPair,
  set,
  map,
});
