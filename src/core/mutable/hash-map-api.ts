import type { BoundHash, Hash } from '../hash/instance.js';
// What is returned has the type that the package exports, so that a user's declaration files can name it.
import type { HashMap } from './hash-map.js';
import type { HashSet } from './hash-set.js';

/**
 * A `Map` that compares its keys by value. It iterates in insertion order, and keeps the first of equal keys.
 * `get`, `set`, `has` and `delete` are O(1) on average. A key must not change, in what the instance reads, while stored.
 *
 * @example
 * const names = new HashMap([[{ x: 0, y: 0 }, 'origin']]);
 * names.get({ x: 0, y: 0 }); // 'origin'
 */
export interface HashMapMembers<K, V> extends Map<K, V> {
  /**
   * The instance that this map was created with. O(1).
   *
   * @example
   * new HashMap().instance === Hash.structural; // true
   */
  readonly instance: BoundHash<K>;

  /**
   * The value for `key`, after setting it to `value` if there was none. O(1).
   *
   * @example
   * new HashMap<number[], string[]>().getOrInsert([0, 0], []).push('origin');
   */
  getOrInsert(key: K, value: V): V;

  /**
   * The value for `key`, after setting it to `compute(key)` if there was none. O(1).
   *
   * @example
   * new HashMap<[number, number], number>().getOrInsertComputed([3, 4], ([x, y]) => Math.hypot(x, y)); // 5
   */
  getOrInsertComputed(key: K, compute: (key: K) => V): V;

  /**
   * A new set of the keys, with this map's instance. O(n).
   *
   * @example
   * new HashMap([[[1], 'a']]).keySet().has([1]); // true
   */
  keySet(): HashSet<K>;

  /**
   * The keys and the values as two arrays, aligned and in iteration order. O(n).
   *
   * @example
   * new HashMap([['a', 1], ['b', 1]]).unzip(); // [['a', 'b'], [1, 1]]
   */
  unzip(): [keys: K[], values: V[]];
}

/** The type of the `HashMap` class. */
export interface HashMapConstructor {
  /**
   * An empty map under `Hash.structural`. O(1).
   *
   * @example
   * const distances: Map<Point, number> = new HashMap();
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- it must be usable wherever `new Map()` is
  new (): HashMap<any, any>;

  /**
   * An empty map. Its key type comes from the context, else from the instance. O(1).
   *
   * @example
   * const distances = new HashMap<Point, number>([], Hash.struct({ x: Hash.number, y: Hash.number }));
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- with no context, values are typed as in `new Map()`
  new <A, V = any, K extends A = A>(
    entries: (Iterable<readonly [A, V]> & Readonly<Record<number, never>>) | null | undefined,
    instance: Hash<A>,
  ): HashMap<K, V>;

  /**
   * A map of `entries`. The instance defaults to that of `entries` if it is a hashed map, else to `Hash.structural`. O(n).
   *
   * @example
   * const names = new HashMap([[{ x: 0, y: 0 }, 'origin']]);
   */
  new <K, V>(entries?: Iterable<readonly [K, V]> | null, instance?: Hash<NoInfer<K>>): HashMap<K, V>;

  /**
   * A map of an array of `entries`. As for `Map`, this form infers some array literals that the last does not. O(n).
   *
   * @example
   * const names = new HashMap([[{ x: 0, y: 0 }, 'origin']]);
   */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- a union would infer differently from Map
  new <K, V>(entries?: readonly (readonly [K, V])[] | null, instance?: Hash<NoInfer<K>>): HashMap<K, V>;

  /**
   * `Map.groupBy`, with keys that compare by value. O(n).
   *
   * @example
   * HashMap.groupBy(sales, ({ year, region }) => ({ year, region }));
   */
  groupBy<K, T>(items: Iterable<T>, keyOf: (item: T, index: number) => K, instance?: Hash<K>): HashMap<K, T[]>;

  /**
   * A map from each distinct key to `valueOf(key)`. If `keys` is a hashed set, its instance is the default. O(n).
   *
   * @example
   * HashMap.fromKeys(new HashSet([[3, 4]]), (point) => Math.hypot(...point)).get([3, 4]); // 5
   */
  fromKeys<K, V>(keys: Iterable<K>, valueOf: (key: K) => V, instance?: Hash<NoInfer<K>>): HashMap<K, V>;

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- `instanceof` must narrow as it does for Map
  readonly prototype: HashMap<any, any>;
}
