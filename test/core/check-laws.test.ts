/* eslint-disable hashset/consistent-hash-eq -- these instances break the laws on purpose */
import { describe, expect, it } from 'vitest';
import { checkLaws, Hash, Order } from '../../src/core/index.js';

const samples = [0, 1, 2];
const same = (a: number, b: number): boolean => a === b;
let clock = 0;

describe('checkLaws', () => {
  it.each<[string, Parameters<typeof checkLaws<number>>[0], number[]]>([
    ['equals is reflexive', { equals: (a, b) => a === b && a !== 1 }, [1]],
    ['equals is symmetric', { equals: (a, b) => a <= b }, [0, 1]],
    ['equals is transitive', { equals: (a, b) => Math.abs(a - b) <= 1 }, [0, 1, 2]],
    ['hash is a number', { equals: same, hash: String as never }, [0]],
    ['hash is stable', { equals: same, hash: () => clock++ }, [0]],
    ['equal values hash alike', { equals: (a, b) => a % 2 === b % 2, hash: (a) => a }, [0, 2]],
    ['compare is a number', { compare: ((a: number, b: number) => a > b) as never }, [0, 0]],
    ['compare is reflexive', { compare: (a, b) => (a < b ? -1 : 1) }, [0]],
    ['compare is antisymmetric', { compare: (a, b) => (a > b ? 1 : 0) }, [0, 1]],
    ['compare is transitive', { compare: (a, b) => ((a - b + 4) % 3) - 1 }, [0, 1, 2]],
    ['compare agrees with equals', { compare: () => 0, equals: same }, [0, 1]],
  ])('finds a counterexample to "%s"', (law, instance, values) => {
    expect(checkLaws(instance, samples)).toMatchObject({ law, values });
  });

  it('accepts lawful instances, however coarse their hash', () => {
    for (const instance of [Hash.number, Order.number, { equals: same, hash: () => NaN }]) {
      expect(checkLaws(instance, new Set(samples))).toBeUndefined();
    }
  });

  it('rejects what is no instance, so that a slip cannot pass as lawful', () => {
    expect(() => checkLaws(same as never, samples)).toThrow(TypeError);
  });
});
