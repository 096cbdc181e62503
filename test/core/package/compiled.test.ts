// examples.test.ts runs every documented example on these builds too. Here is what no example reaches.
import { reactive } from '@vue/reactivity';
import { ObjectId } from 'bson';
import { describe, expect, it } from 'vitest';
import { count } from '../model.js';
import { compiledBy, COMPILERS } from './compilers.js';

describe.each(Object.entries(COMPILERS))('the build after %s', (_, compiler) => {
  const { checkLaws, Hash, HashMap, HashSet, ImmutableHashSet, Order, SortedMap, SortedSet, VectorMap } =
    compiledBy(compiler);
  const points = () => count(300).map((x) => ({ x, y: 0 }));

  it('grows, finds and shrinks under each kind of instance', () => {
    for (const instance of [Hash.structural, Hash.struct({ x: Hash.number })]) {
      const set = new HashSet([...points(), ...points()], instance);
      const map = HashMap.fromKeys(set, ({ x }) => x);
      expect([set.size, map.get({ x: 299, y: 0 }), set instanceof Set]).toEqual([300, 299, true]);
      expect(points().every((point) => set.delete(point) && map.delete(point))).toBe(true);
      expect(set.size + map.size).toBe(0);
    }
  });

  it('compares nested maps, cycles and the values of packages', () => {
    const make = (label: number): unknown => {
      const map = new Map<unknown, unknown>([[new ObjectId('a'.repeat(24)), new Set([[label]])]]);
      return map.set('self', map);
    };
    expect(new HashSet([make(1), make(1), make(2)]).size).toBe(2);
    expect(new HashSet([[1, 2] as const, [1, 3] as const], Hash.tuple(Hash.number, Hash.number)).size).toBe(2);
  });

  it('reads any iterable, not only arrays', () => {
    const sorted = new SortedSet(new Set([3, 1])).union(new Set([2]));
    const byPair = new SortedSet([[1, 2] as const, [1, 1] as const], Order.tuple(Order.number, Order.number));
    expect([sorted.toJSON(), byPair.min()]).toEqual([
      [1, 2, 3],
      [1, 1],
    ]);
    expect(sorted.equals(new SortedSet([1, 2, 4]))).toBe(false);
    expect(new SortedMap([[1, 1]]).equals(new SortedMap([[1, 2]]))).toBe(false);
    expect(new ImmutableHashSet(new Set([1])).toJSON()).toEqual([1]);
    expect(new VectorMap(new Map([[1, 2]])).toJSON()).toEqual([[1, 2]]);
    // eslint-disable-next-line hashset/no-value-by-reference -- the twins are what is tested
    expect(new HashSet([[1]]).isSupersetOf(new Set([[1], [1]]))).toBe(true);
    expect(checkLaws({ equals: (a: number, b: number) => a <= b }, new Set([1, 2]))?.law).toBe('equals is symmetric');
  });

  it("works behind Vue's reactive", () => {
    const [set, map] = [reactive(new HashSet([[1]])), reactive(new HashMap([[[1], 'a']]))];
    expect([set.getOrInsert([2]), set.size, map.getOrInsert([2], 'b')]).toEqual([[2], 2, 'b']);
    expect(set.instance).toBe(Hash.structural);
  });
});
