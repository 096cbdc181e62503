/**
 * Says which values of type `A` are equal, and hashes them. Its one law: equal values hash alike.
 * It is also an fp-ts `Eq` and an `@esfx` equaler.
 *
 * Collections call `hash` about once per operation, and `equals` only on keys whose hashes match.
 *
 * @example
 * const caseless: Hash<string> = {
 *   equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
 *   hash: (text) => Hash.string.hash(text.toLowerCase()),
 * };
 */
export interface Hash<A> {
  /** An equivalence: reflexive, symmetric and transitive. */
  readonly equals: (a: A, b: A) => boolean;
  /** Any number. Collections mix it again, so it need not be an integer or evenly spread. */
  readonly hash: (value: A) => number;
}

/**
 * A `Hash` as a collection exposes it. Its members are methods so that the collection stays covariant, as `Set` is.
 *
 * @example
 * const sameKind = new HashSet<User>([], users.instance);
 */
export interface BoundHash<A> {
  equals(a: A, b: A): boolean;
  hash(value: A): number;
}

/** @internal */
export function requireInstance<A>(instance: Hash<A>): Hash<A> {
  const candidate = instance as Partial<Hash<A>> | null | undefined;
  if (typeof candidate?.equals === 'function' && typeof candidate.hash === 'function') return instance;
  throw new TypeError('Expected a Hash instance: { equals, hash }');
}

/** @internal */
export function requireFunction(value: unknown, name: string): void {
  if (typeof value !== 'function') throw new TypeError(`${name} is not a function`);
}
