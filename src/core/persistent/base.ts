import { unzip } from '../entries.js';

/**
 * The key of each collection's one enumerable property, its root. Without it `assert.deepStrictEqual`, which cannot
 * see private fields, would find any two collections equal.
 * @internal
 */
export const ROOT: unique symbol = /* @__PURE__ */ Symbol.for('hashset-core.root');

type Inspect = (value: unknown, options: object) => string;

// In a function, because bundlers keep any top-level class with a computed key that they cannot see through.
function createInspectable(): new () => object {
  return class {
    [Symbol.for('nodejs.util.inspect.custom')](
      this: PersistentSet<unknown> | PersistentMap<unknown, unknown>,
      depth: number | null,
      options: object,
      inspect: Inspect,
    ): string {
      const name = this[Symbol.toStringTag];
      if (depth !== null && depth < 0) return `[${name}]`;
      const native = 'unzip' in this ? new Map(this) : new Set(this);
      return inspect(native, { ...options, depth }).replace(/Set|Map/, name);
    }
  };
}

/** Makes Node's `console.log` print a collection as it prints a native one. */
const Inspectable = /* @__PURE__ */ createInspectable();

/**
 * Whether `other` is of the same class as `collection`, perhaps from another copy of the library, and as large.
 * @internal
 */
export function isPeer<C extends { readonly [Symbol.toStringTag]: string; readonly size: number }>(
  collection: C,
  other: unknown,
): other is C {
  const candidate = other as Partial<C> | null | undefined;
  return (
    candidate?.[Symbol.toStringTag] === collection[Symbol.toStringTag] &&
    ROOT in candidate &&
    candidate.size === collection.size
  );
}

/** What the persistent sets have in common. */
export abstract class PersistentSet<T> extends Inspectable implements Iterable<T> {
  /** @internal */
  declare [ROOT]: unknown;

  abstract readonly [Symbol.toStringTag]: string;

  abstract values(): IterableIterator<T>;

  /**
   * The elements, as `values` gives them. O(n) in all.
   *
   * @example
   * for (const element of set) console.log(element);
   */
  [Symbol.iterator](): IterableIterator<T> {
    return this.values();
  }

  /**
   * The elements, as `values` gives them. O(n) in all.
   *
   * @example
   * const elements = [...set.keys()];
   */
  keys(): IterableIterator<T> {
    return this.values();
  }

  /**
   * Each element twice, as `Set` gives its entries. O(n) in all.
   *
   * @example
   * const toItself = new Map(set.entries());
   */
  *entries(): IterableIterator<[T, T]> {
    for (const value of this) yield [value, value];
  }

  /**
   * The elements as an array, for `JSON.stringify`. O(n).
   *
   * @example
   * JSON.stringify(new SortedSet([2, 1])); // '[1,2]'
   */
  toJSON(): T[] {
    return Array.from(this);
  }
}

/** What the persistent maps have in common. */
export abstract class PersistentMap<K, V> extends Inspectable implements Iterable<[K, V]> {
  /** @internal */
  declare [ROOT]: unknown;

  abstract readonly [Symbol.toStringTag]: string;

  abstract entries(): IterableIterator<[K, V]>;

  abstract forEach(visit: (value: V, key: K) => void): void;

  /**
   * The entries, as `entries` gives them. O(n) in all.
   *
   * @example
   * for (const [key, value] of map) console.log(key, value);
   */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  /**
   * The keys and the values as two arrays, aligned and in iteration order. O(n).
   *
   * @example
   * new VectorMap([['a', 1], ['b', 1]]).unzip(); // [['a', 'b'], [1, 1]]
   */
  unzip(): [keys: K[], values: V[]] {
    return unzip(this);
  }

  /**
   * The entries as an array, for `JSON.stringify`. O(n).
   *
   * @example
   * JSON.stringify(new VectorMap([[[0, 0], 'origin']])); // '[[[0,0],"origin"]]'
   */
  toJSON(): [K, V][] {
    return Array.from(this);
  }
}
