// What all the persistent collections promise alike.
import assert from 'node:assert';
import { inspect } from 'node:util';
import { reactive } from '@vue/reactivity';
import { describe, expect, it } from 'vitest';
import {
  checkLaws,
  Hash,
  HashSet,
  ImmutableHashMap,
  ImmutableHashSet,
  Order,
  SortedMap,
  SortedSet,
  VectorMap,
} from '../../../src/core/index.js';
import { count, fused } from '../model.js';

// The kinds differ in their instances, which each test supplies, but not in the methods that these tests call.
const sets = [ImmutableHashSet, SortedSet] as (typeof ImmutableHashSet)[];
const maps = [ImmutableHashMap, VectorMap, SortedMap] as (typeof ImmutableHashMap)[];
const other = { ...Hash.structural, ...Order.natural } as Hash<unknown>;

describe.each(sets.map((Kind) => [Kind.name, Kind] as const))('%s', (name, Kind) => {
  it('gives itself back from an edit that changes nothing', () => {
    for (const set of [new Kind([[1]]), new Kind(count(200).map((n) => [n]))]) {
      for (const result of [set.add([1]), set.delete([-1]), set.filter(() => true)]) expect(result).toBe(set);
    }
  });

  it('nests as a key, whatever the order it was built in', () => {
    const samples = [[], [1], [1, 2], [2, 1], count(50), count(50).reverse()].map((values) => new Kind(values));
    const keys = [...samples, new Kind([1], other), new Set([1])];
    expect(checkLaws(Hash.structural, keys)).toBeUndefined();
    expect([new HashSet(keys).size, new ImmutableHashSet(keys).size]).toEqual([6, 6]);
    expect(new Set(count(100).map((n) => new Kind([n, n + 1]).hashCode())).size).toBeGreaterThan(98);
  });

  it('iterates in one order by every route, and stores -0 as 0', () => {
    const set = new Kind(count(200).slice(1)).add(-0);
    const visited: unknown[] = [];
    set.forEach(function (this: unknown[], value, again, self) {
      this.push(value === again && self === set && value);
    }, visited);
    for (const values of [set.keys(), set.toJSON(), Array.from(set.entries(), ([, value]) => value), visited]) {
      expect([...values]).toEqual([...set]);
    }
    expect([set.get(-0), ...new Kind([-0])]).toEqual([0, 0]);
  });

  it('is unchanged by an instance that throws', () => {
    const instance = fused();
    const set = new Kind(
      count(50).map((id) => ({ id })),
      instance,
    );
    const before = [...set];
    for (const change of [
      () => set.add({ id: 50 }),
      () => set.delete({ id: 0 }),
      () => set.union(new Set([{ id: 50 }])),
    ]) {
      instance.fuse = 1;
      expect(change).toThrow('blown');
      expect([...set]).toEqual(before);
    }
  });

  it('prints, compares and sits in reactive state by its contents', () => {
    expect(inspect(new Kind([[1]]))).toBe(`${name}(1) { [ 1 ] }`);
    expect(new Kind([1, 2])).toEqual(new Kind([2]).add(1));
    assert.notDeepStrictEqual(new Kind([1]), new Kind([2]));
    expect(reactive({ set: new Kind([1]) }).set.add(2).size).toBe(2);
  });
});

describe.each(maps.map((Kind) => [Kind.name, Kind] as const))('%s', (name, Kind) => {
  it('gives itself back from an edit that changes nothing', () => {
    for (const size of [2, 200]) {
      const map = Kind.fromKeys(
        count(size).map((n) => [n]),
        () => NaN,
      );
      const results = [map.set([1], NaN), map.update([1], Number), map.delete([-1]), map.merge([[[1], NaN]])];
      for (const result of [...results, map.filter(() => true), map.map((value) => value)]) expect(result).toBe(map);
    }
  });

  it('tells a stored undefined from a missing key', () => {
    const map = new Kind([['a', undefined]]);
    expect([map.has('a'), map.has('b'), map.equals(new Kind([['b', undefined]]))]).toEqual([true, false, false]);
  });

  it('updates, merges, filters and maps with the key at hand', () => {
    const map = new Kind([['a', 1]])
      .update('a', (n = 0) => n + 1)
      .update('b', (n = 0) => n + 1)
      .merge(
        [
          ['b', 10],
          ['c', 5],
          ['b', 100],
        ],
        (own, theirs) => own + theirs,
      )
      .merge([
        ['c', 6],
        ['d', 7],
      ]);
    const result = map.filter((_, key) => key !== 'd').map((value, key) => key + String(value));
    expect(Object.fromEntries(result)).toEqual({ a: 'a2', b: 'b111', c: 'c6' });
  });

  it('unzips into aligned arrays, with repeated values kept', () => {
    const map = Kind.fromKeys(count(200), (n) => n % 3);
    const [keys, values] = map.unzip();
    expect([keys, values]).toEqual([[...map.keys()], [...map.values()]]);
    expect(values).toEqual(keys.map((key) => key % 3));
    expect(map.keySet().size).toBe(200);
  });

  it('nests as a key, with its values compared structurally', () => {
    const make = (keys: number[], value: number) => Kind.fromKeys(keys, () => [value]);
    const keys = [make([], 0), make([1, 2], 0), make([2, 1], 0), make([1, 2], 1), make([1, 3], 0), new Kind([], other)];
    expect(checkLaws(Hash.structural, keys)).toBeUndefined();
    expect(new HashSet(keys).size).toBe(5);
    expect(make([1], 0).equals(make([1], 0), Hash.identity)).toBe(false);
  });

  it('does not keep a hash that a mutated value has made stale', () => {
    const value = [1];
    const map = new Kind([['a', value]]);
    const before = map.hashCode();
    value.push(2);
    expect(map.hashCode()).not.toBe(before);
    expect(map.hashCode()).toBe(new Kind([['a', [1, 2]]]).hashCode());
  });

  it('is unchanged by an instance that throws', () => {
    const instance = fused();
    const map = Kind.fromKeys(
      count(50).map((id) => ({ id })),
      ({ id }) => id,
      instance,
    );
    const before = [...map];
    for (const change of [
      () => map.set({ id: 50 }, 0),
      () => map.delete({ id: 0 }),
      () => map.merge([[{ id: 0 }, 1]]),
    ]) {
      instance.fuse = 1;
      expect(change).toThrow('blown');
      expect([...map]).toEqual(before);
    }
  });

  it('prints and serialises by its contents, and rejects a bad entry', () => {
    expect(inspect(new Kind([[[1], 'a']]))).toBe(`${name}(1) { [ 1 ] => 'a' }`);
    expect(JSON.stringify(new Kind([[[1], 'a']]))).toBe('[[[1],"a"]]');
    expect(() => new Kind([1] as never)).toThrow(TypeError);
  });
});
