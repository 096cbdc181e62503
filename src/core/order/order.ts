import type { StructOf } from '../struct-of.js';
import { array, by, combine, from, nullable, reverse, struct, tuple } from './combinators.js';
import type { Order as Instance } from './instance.js';
import { type Comparable, natural } from './natural.js';

/**
 * A total order on values of type `A`: `{ compare }`, with the signs of `Array.prototype.sort`.
 *
 * @example
 * const byAge: Order<User> = Order.struct({ age: Order.number });
 */
export type Order<A> = Instance<A>;

/** The ready-made orders and the combinators on {@link Order}. */
export interface OrderCombinators {
  /**
   * The default order: ascending numbers, big integers, strings, booleans, dates, and arrays of those, element by
   * element. It throws a `TypeError` for anything else, or for two values of different types. Linear in their length.
   *
   * @example
   * Order.natural.compare([1, 'a'], [1, 'b']); // -1
   */
  readonly natural: Order<Comparable>;

  /**
   * Ascending numbers. `-0` ties with `0`, and `NaN` comes last. O(1).
   *
   * @example
   * [10, NaN, 9].sort(Order.number.compare); // [9, 10, NaN]
   */
  readonly number: Order<number>;

  /**
   * Strings by UTF-16 code unit, as `<` has them. For a language's order, pass an `Intl.Collator`. Linear in length.
   *
   * @example
   * Order.string.compare('B', 'a'); // -1
   */
  readonly string: Order<string>;

  /**
   * `false`, then `true`. O(1).
   *
   * @example
   * Order.struct({ done: Order.boolean });
   */
  readonly boolean: Order<boolean>;

  /**
   * Ascending big integers. Linear in their digits.
   *
   * @example
   * Order.bigint.compare(2n, 10n); // -1
   */
  readonly bigint: Order<bigint>;

  /**
   * Dates from early to late, with invalid dates last. O(1).
   *
   * @example
   * Order.struct({ due: Order.date });
   */
  readonly date: Order<Date>;

  /**
   * The order of a comparison function. It costs what the function costs.
   *
   * @example
   * Order.from((a: string, b: string) => a.localeCompare(b));
   */
  readonly from: <A>(compare: (a: A, b: A) => number) => Order<A>;

  /**
   * Orders by what `project` returns, by default naturally. It calls `project` twice per comparison.
   *
   * @example
   * Order.by((user: User) => user.name.toLowerCase());
   */
  readonly by: {
    <A>(project: (value: A) => Comparable): Order<A>;
    <A, B>(project: (value: A) => B, order: Order<B>): Order<A>;
  };

  /**
   * The opposite order. It adds O(1).
   *
   * @example
   * new SortedSet([1, 2], Order.reverse(Order.number)).min(); // 2
   */
  readonly reverse: <A>(order: Order<A>) => Order<A>;

  /**
   * Orders by the first, and breaks its ties by the next. It costs at most what they all cost.
   *
   * @example
   * Order.combine<User>(Order.reverse(byScore), byName);
   */
  readonly combine: <A>(...orders: Order<A>[]) => Order<A>;

  /**
   * Orders by the listed fields, in the order of `Object.keys(fields)`. It costs at most what its fields cost.
   *
   * @example
   * Order.struct({ lastName: Order.string, firstName: Order.string });
   */
  readonly struct: <F extends { readonly [K in keyof F]: Order<never> }>(
    fields: F,
  ) => Order<StructOf<{ [K in keyof F]: F[K] extends Order<infer A> ? A : never }>>;

  /**
   * Orders by the listed positions of an array, first to last. It costs at most what they cost.
   *
   * @example
   * Order.tuple(Order.number, Order.reverse(Order.string));
   */
  readonly tuple: <A extends readonly unknown[]>(...elements: { [K in keyof A]: Order<A[K]> }) => Order<Readonly<A>>;

  /**
   * Orders arrays as a dictionary orders words: a prefix comes first. Linear in their length.
   *
   * @example
   * Order.array(Order.number).compare([1, 2], [1, 2, 0]); // -1
   */
  readonly array: <A>(element: Order<A>) => Order<ArrayLike<A>>;

  /**
   * Also accepts `null` and then `undefined`, after every other value. It adds O(1).
   *
   * @example
   * Order.struct({ due: Order.nullable(Order.date) });
   */
  readonly nullable: <A>(order: Order<A>) => Order<A | null | undefined>;
}

/**
 * Ready-made orders, and combinators that build others. A combinator gives the same object for the same arguments, at
 * the cost of one table lookup per argument, so orders compare by `===`.
 *
 * @example
 * const leaders = new SortedSet(players, Order.struct({ score: Order.reverse(Order.number), name: Order.string }));
 */
export const Order: OrderCombinators = /* @__PURE__ */ Object.freeze({
  natural,
  number: natural,
  string: natural,
  boolean: natural,
  bigint: natural,
  date: natural,
  from,
  by,
  reverse,
  combine,
  struct: struct as OrderCombinators['struct'],
  tuple: tuple as OrderCombinators['tuple'],
  array,
  nullable,
});
