/**
 * A total order on values of type `A`. An fp-ts `Ord` and an `Intl.Collator` are both one.
 * Sorted collections call `compare` O(log n) times per operation, and take values that compare as 0 to be the same key.
 *
 * @example
 * const byLength: Order<string> = { compare: (a, b) => a.length - b.length };
 */
export interface Order<A> {
  /** Negative if `a` comes first, positive if `b` does, and 0 if they tie. */
  readonly compare: (a: A, b: A) => number;
}

/**
 * An `Order` as a collection exposes it. Its member is a method so that the collection stays covariant.
 *
 * @example
 * const sameKind = new SortedSet<User>([], users.order);
 */
export interface BoundOrder<A> {
  compare(a: A, b: A): number;
}

/** @internal */
export function requireOrder<A>(order: Order<A>): Order<A> {
  if (typeof (order as Partial<Order<A>> | null | undefined)?.compare === 'function') return order;
  throw new TypeError('Expected an Order: an object with the function compare. Order.from wraps a bare function');
}
