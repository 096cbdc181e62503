// What the model tests share: keys that repeat by value, instances of every quality, and a list as the reference.
import fc from 'fast-check';
import { Hash } from '../../src/core/index.js';

export function forAll<T>(arbitrary: fc.Arbitrary<T>, check: (value: T) => void, numRuns = 100): void {
  fc.assert(fc.property(arbitrary, check), { seed: 20_240_229, numRuns });
}

/** A seeded source of whole numbers below a limit, for runs too long for fast-check to shrink. */
export function randomSource(state: number): (limit: number) => number {
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

export interface Subject {
  readonly name: string;
  readonly instance: Hash<unknown>;
  /** A new key, equal to every other made from the same id and to none made from another. */
  readonly make: (id: number) => unknown;
  /** How many ids to draw from. */
  readonly ids: number;
}

const idOf = (key: unknown): number => (key as { id: number }).id;
const withId = (id: number): unknown => ({ id });
const byId = (hash: (id: number) => number): Hash<unknown> => ({
  equals: (a, b) => idOf(a) === idOf(b),
  hash: (key) => hash(idOf(key)),
});

class Token {
  readonly kind = 'token';
}
const tokens = Array.from({ length: 100 }, () => new Token());

const coin = randomSource(2);
const MIXED: readonly ((n: number) => unknown)[] = [
  (n) => ({ x: n, y: 0 }),
  (n) => (coin(2) ? { x: n, y: 1 } : { y: 1, x: n }),
  (n) => [n, 'a'],
  (n) => n,
  (n) => String(n),
  (n) => ({ x: n, y: { z: NaN } }),
  (n) => new Date(n),
  (n) => tokens[n],
  (n) => (n < 4 ? [undefined, null, NaN, true][n] : BigInt(n)),
];

export const subjects: readonly Subject[] = [
  { name: 'the default instance', instance: Hash.structural, make: withId, ids: 600 },
  {
    name: 'keys of every kind',
    instance: Hash.structural,
    make: (id) => MIXED[id % MIXED.length]?.(Math.floor(id / MIXED.length)),
    ids: 600,
  },
  { name: 'a struct', instance: Hash.struct({ id: Hash.number }) as Hash<unknown>, make: withId, ids: 600 },
  { name: 'identity', instance: Hash.identity, make: (id) => (id % 2 ? id : tokens[id / 2]), ids: 200 },
  { name: 'a hash with 7 values', instance: byId((id) => (id % 7) / 8), make: withId, ids: 120 },
  { name: 'a hash that collides in pairs', instance: byId((id) => (id >> 1) * 2 ** 40), make: withId, ids: 600 },
  { name: 'a hash that always collides', instance: byId(() => NaN), make: withId, ids: 60 },
];

/** Ids for a long run, with whether to add or remove each. Phases of growth and decay take a collection through every size. */
export function* edits(ids: number, steps: number): Generator<{ id: number; adds: boolean; step: number }> {
  const random = randomSource(ids);
  for (let step = 0; step < steps; step++) {
    const phase = Math.floor(step / (ids * 2)) % 5;
    const sweeps = phase === 3;
    yield { id: sweeps ? step % ids : random(ids), adds: !sweeps && random(10) < (phase === 2 ? 3 : 8), step };
  }
}

/** An instance on `{ id }` whose hashes collide often, and which throws once its fuse has burnt down. */
export function fused(): Hash<{ id: number }> & {
  compare(a: { id: number }, b: { id: number }): number;
  fuse: number;
} {
  const burn = (): void => {
    if (instance.fuse-- === 0) throw new Error('blown');
  };
  const instance = {
    fuse: -1,
    equals: (a: { id: number }, b: { id: number }) => (burn(), a.id === b.id),
    hash: (key: { id: number }) => (burn(), key.id % 5),
    compare: (a: { id: number }, b: { id: number }) => (burn(), a.id - b.id),
  };
  return instance;
}

/** Whether two lists hold the very same things in the same order. */
export function sameItems(actual: Iterable<unknown>, expected: Iterable<unknown>): boolean {
  const [left, right] = [[...actual], [...expected]];
  return left.length === right.length && left.every((item, at) => Object.is(item, right[at]));
}

/** Whether two lists hold the very same things in any order. */
export function sameMembers(actual: Iterable<unknown>, expected: Iterable<unknown>): boolean {
  const [left, right] = [[...actual], new Set(expected)];
  return left.length === right.size && new Set(left).size === right.size && left.every((item) => right.has(item));
}

export function count(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
