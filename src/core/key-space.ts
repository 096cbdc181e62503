import type { BoundHash, Hash } from './hash/instance.js';
import { HashMap } from './mutable/hash-map.js';

/**
 * The one object that stands for all equal values in the `KeySpace` of that name.
 *
 * @example
 * const owners = new Map<Key<'cell', Point>, Player>();
 */
export interface Key<Name extends string, A> {
  /** The name of its space, which keeps the keys of two spaces from being assigned to each other. */
  readonly space: Name;
  /** The first value that it was made for. */
  readonly value: A;
}

/**
 * Turns equal values into one and the same key, for code that needs a native `Map`, `Set` or `WeakMap`, or `===`.
 * A space holds each key until it is deleted. Give each space a name of its own: the name brands the type of its keys.
 *
 * @example
 * const cells = new KeySpace('cell', Hash.struct({ x: Hash.number, y: Hash.number }));
 * const owners = new Map([[cells.key({ x: 0, y: 0 }), 'Ada']]);
 * owners.get(cells.key({ x: 0, y: 0 })); // 'Ada'
 */
export class KeySpace<Name extends string, A = unknown> {
  /** The name that brands this space's keys. */
  readonly name: Name;
  // Not a #private field, so that a space still works behind a proxy.
  private readonly byValue: HashMap<A, Key<Name, A>>;

  /**
   * An empty space, by default under `Hash.structural`. O(1).
   *
   * @example
   * const routes = new KeySpace<'route', string[]>('route');
   */
  constructor(name: Name, instance?: Hash<A>) {
    if (typeof name !== 'string') throw new TypeError('Expected the name of the key space, then its instance');
    this.name = name;
    this.byValue = new HashMap<A, Key<Name, A>>(null, instance);
  }

  /**
   * The instance that this space was created with. O(1).
   *
   * @example
   * new KeySpace('any').instance === Hash.structural; // true
   */
  get instance(): BoundHash<A> {
    return this.byValue.instance;
  }

  /**
   * The number of keys that it holds. O(1).
   *
   * @example
   * if (cells.size > 1e6) cells.clear();
   */
  get size(): number {
    return this.byValue.size;
  }

  /**
   * The key for `value`, made if there is none yet. O(1).
   *
   * @example
   * cells.key({ x: 0, y: 0 }) === cells.key({ x: 0, y: 0 }); // true
   */
  key(value: A): Key<Name, A> {
    return this.byValue.getOrInsertComputed(value, (first) => Object.freeze({ space: this.name, value: first }));
  }

  /**
   * The key for `value` if there is one. Unlike `key`, it never makes the space grow. O(1).
   *
   * @example
   * const key = cells.find(untrustedPoint);
   * const owner = key && owners.get(key);
   */
  find(value: A): Key<Name, A> | undefined {
    return this.byValue.get(value);
  }

  /**
   * Forgets the key for `value`, and says whether there was one. The next key for it is another object. O(1).
   *
   * @example
   * owners.delete(key);
   * cells.delete(key.value);
   */
  delete(value: A): boolean {
    return this.byValue.delete(value);
  }

  /**
   * Forgets every key. O(1).
   *
   * @example
   * owners.clear();
   * cells.clear();
   */
  clear(): void {
    this.byValue.clear();
  }
}
