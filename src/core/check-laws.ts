import { listOf } from './entries.js';
import { sameValueZero } from './hash/identity.js';
import type { Hash } from './hash/instance.js';
import type { Order } from './order/instance.js';

const LAWS = {
  'equals is reflexive': 'a does not equal itself',
  'equals is symmetric': 'a equals b, but b does not equal a',
  'equals is transitive': 'a equals b and b equals c, but a does not equal c',
  'hash is a number': 'the hash of a is not a number',
  'hash is stable': 'a was hashed twice, with different results',
  'equal values hash alike': 'a equals b, but their hashes differ',
  'compare is a number': 'comparing a with b gives NaN, or something other than a number',
  'compare is reflexive': 'a does not tie with itself',
  'compare is antisymmetric': 'comparing b with a does not give the opposite sign to comparing a with b',
  'compare is transitive': 'a is not after b and b is not after c, but a is after c',
  'compare agrees with equals': 'a and b tie but are not equal, or are equal but do not tie',
} as const;

type Law = keyof typeof LAWS;

/**
 * Samples for which an instance breaks a law.
 *
 * @example
 * const broken: Counterexample<User> | undefined = checkLaws(byEmail, users);
 */
export interface Counterexample<A> {
  readonly law: Law;
  /** One, two or three samples, which `message` calls a, b and c. */
  readonly values: readonly A[];
  readonly message: string;
}

/** A law, and the positions of the samples that break it. */
type Breach = readonly [Law, ...number[]];
type Relation<R> = (a: number, b: number) => R;

/** Calls `relate` once for each ordered pair, so that the cubic checks only read a table. */
function tabulate<A, R>(samples: readonly A[], relate: (a: A, b: A) => R): Relation<R> {
  const table = samples.map((a) => samples.map((b) => relate(a, b)));
  return (a, b) => table[a]?.[b] as R;
}

function* singles(count: number, law: Law, holds: (a: number) => boolean): Generator<Breach> {
  for (let a = 0; a < count; a++) if (!holds(a)) yield [law, a];
}

function* pairs(count: number, law: Law, holds: Relation<boolean>): Generator<Breach> {
  for (let a = 0; a < count; a++) for (let b = 0; b < count; b++) if (!holds(a, b)) yield [law, a, b];
}

function* chains(count: number, law: Law, related: Relation<boolean>): Generator<Breach> {
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < count; b++) {
      if (!related(a, b)) continue;
      for (let c = 0; c < count; c++) if (related(b, c) && !related(a, c)) yield [law, a, b, c];
    }
  }
}

function* breaches<A>(instance: Partial<Hash<A> & Order<A>>, samples: readonly A[]): Generator<Breach, undefined> {
  const count = samples.length;
  const equal = instance.equals && tabulate(samples, (a, b) => Boolean(instance.equals?.(a, b)));
  if (equal) {
    yield* singles(count, 'equals is reflexive', (a) => equal(a, a));
    yield* pairs(count, 'equals is symmetric', (a, b) => !equal(a, b) || equal(b, a));
    yield* chains(count, 'equals is transitive', equal);
  }

  if (equal && instance.hash) {
    const hashes = samples.map((sample) => instance.hash?.(sample));
    yield* singles(count, 'hash is a number', (a) => typeof hashes[a] === 'number');
    yield* singles(count, 'hash is stable', (a) => sameValueZero(hashes[a], instance.hash?.(samples[a] as A)));
    yield* pairs(count, 'equal values hash alike', (a, b) => !equal(a, b) || sameValueZero(hashes[a], hashes[b]));
  }

  if (instance.compare) {
    const sign = tabulate(samples, (a, b) => {
      const result = instance.compare?.(a, b);
      return typeof result === 'number' ? Math.sign(result) : NaN;
    });
    yield* pairs(count, 'compare is a number', (a, b) => !Number.isNaN(sign(a, b)));
    yield* singles(count, 'compare is reflexive', (a) => sign(a, a) === 0);
    yield* pairs(count, 'compare is antisymmetric', (a, b) => sign(a, b) === -sign(b, a));
    yield* chains(count, 'compare is transitive', (a, b) => sign(a, b) <= 0);
    if (equal) yield* pairs(count, 'compare agrees with equals', (a, b) => equal(a, b) === (sign(a, b) === 0));
  }
}

/**
 * The first counterexample among `samples` to the laws of a `Hash`, an `Order` or a bare equality, or `undefined`.
 * Include samples that are equal but not identical: those are what a hash gets wrong.
 *
 * It calls the instance O(n²) times and takes O(n³) steps, so a few hundred samples are plenty.
 *
 * @example
 * const caseless = { equals: (a: string, b: string) => a.toLowerCase() === b.toLowerCase(), hash: Hash.string.hash };
 * checkLaws(caseless, ['a', 'A'])?.law; // 'equal values hash alike'
 */
export function checkLaws<A>(
  instance: Hash<NoInfer<A>> | Order<NoInfer<A>> | Pick<Hash<NoInfer<A>>, 'equals'>,
  samples: Iterable<A>,
): Counterexample<A> | undefined {
  const members = Object(instance) as Partial<Hash<A> & Order<A>>;
  if (typeof members.equals !== 'function' && typeof members.compare !== 'function') {
    throw new TypeError('Expected an instance with the function equals or compare');
  }

  const list = listOf(samples);
  const breach = breaches(members, list).next().value;
  if (!breach) return undefined;
  const [law, ...positions] = breach;
  return { law, values: positions.map((at) => list[at] as A), message: LAWS[law] };
}
