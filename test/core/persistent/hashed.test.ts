import { describe, expect, it } from 'vitest';
import { Hash, HashSet, ImmutableHashMap, ImmutableHashSet, VectorMap } from '../../../src/core/index.js';
import { count, edits, randomSource, sameItems, sameMembers, subjects } from '../model.js';
import { checkTree, checkTrie } from './shape.js';

type Model = Map<number, { key: unknown; value: number }>;

interface Version {
  set: ImmutableHashSet<unknown>;
  map: ImmutableHashMap<unknown, number>;
  vector: VectorMap<unknown, number>;
  model: Model;
}

function expectSet(set: ImmutableHashSet<unknown>, keys: unknown[]): void {
  checkTrie(set, 2);
  expect([set.size, sameMembers(set, keys)]).toEqual([keys.length, true]);
}

function expectMap(map: ImmutableHashMap<unknown, number>, entries: { key: unknown; value: number }[]): void {
  checkTrie(map, 3);
  expect(
    sameMembers(
      map.keys(),
      entries.map(({ key }) => key),
    ),
  ).toBe(true);
  expect(entries.every(({ key, value }) => map.get(key) === value)).toBe(true);
}

function expectVersion({ set, map, vector, model }: Version): void {
  const entries = [...model.values()];
  const keys = entries.map(({ key }) => key);
  expectSet(set, keys);
  expectMap(map, entries);
  checkTree(vector);
  expect(sameItems(vector.keys(), keys)).toBe(true);
  expect([...vector.values()]).toEqual(entries.map(({ value }) => value));
  expect(entries.every(({ key, value }) => vector.get(key) === value)).toBe(true);
}

describe.each(subjects)('under $name', ({ instance, make, ids }) => {
  /** Edits at random, checks each step, and keeps some of the versions. */
  function history(): Version[] {
    let set = new ImmutableHashSet<unknown>([], instance);
    let map = new ImmutableHashMap<unknown, number>([], instance);
    let vector = new VectorMap<unknown, number>([], instance);
    const model: Model = new Map();
    const versions: Version[] = [];
    for (const { id, adds, step } of edits(ids, ids * 10)) {
      const key = make(id);
      const old = model.get(id);
      const found = [set.has(key), map.has(key), vector.has(key), set.get(key), map.get(key), vector.get(key)];
      expect(sameItems(found, [Boolean(old), Boolean(old), Boolean(old), old?.key, old?.value, old?.value])).toBe(true);

      set = adds ? set.add(key) : set.delete(key);
      map = adds ? map.set(key, step) : map.delete(key);
      vector = adds ? vector.set(key, step) : vector.delete(key);
      if (adds) model.set(id, { key: old ? old.key : key, value: step });
      else model.delete(id);
      if (step % (ids / 5) === 0 || (model.size < 7 && old)) versions.push({ set, map, vector, model: new Map(model) });
    }
    return versions;
  }
  let kept: Version[] | undefined;
  const versions = (): Version[] => (kept ??= history());

  it('every version agrees with a Map of ids, long after it was edited', () => {
    versions().forEach(expectVersion);
  });

  it('a bulk build gives what single edits gave, with the first key and the last value of each repeat', () => {
    for (const { set, map, vector, model } of versions()) {
      const entries = [
        ...Array.from(model.values(), ({ key }) => [key, -1] as const),
        ...Array.from(model, ([id, { value }]) => [make(id), value] as const).reverse(),
      ];
      const built = {
        set: new ImmutableHashSet(
          entries.map(([key]) => key),
          instance,
        ),
        map: new ImmutableHashMap(entries, instance),
        vector: new VectorMap(entries, instance),
      };
      expectVersion({ ...built, model });
      expect([built.set.equals(set), built.map.equals(map), built.vector.equals(vector)]).toEqual([true, true, true]);
      expect(Object.values(built).map((each) => each.hashCode())).toEqual(
        [set, map, vector].map((each) => each.hashCode()),
      );
    }
  });

  it('a long bulk build drops its repeats too', () => {
    const entries = count(4000).map((n) => [make(n % ids), n] as const);
    const keys = entries.map(([key]) => key);
    const lastValueOf = (id: number): number => 3999 - ((3999 - id) % ids);
    expectVersion({
      set: new ImmutableHashSet(keys, instance),
      map: new ImmutableHashMap(entries, instance),
      vector: new VectorMap(entries, instance),
      model: new Map(count(ids).map((id) => [id, { key: keys[id], value: lastValueOf(id) }])),
    });
  });

  it('filter and map agree with the model', () => {
    for (const [at, { set, map, vector, model }] of versions().entries()) {
      const keep = (value: number): boolean => value % (2 + (at % 3) * 40) === 0;
      const left = [...model].filter(([, { value }]) => keep(value));
      expectVersion({
        set: set.filter((key) => keep(map.get(key) ?? 1)),
        map: map.filter(keep).map((value) => value * 2),
        vector: vector.filter(keep).map((value) => value * 2),
        model: new Map(left.map(([id, { key, value }]) => [id, { key, value: value * 2 }])),
      });
    }
  });

  it('versions that share history combine as the model says', () => {
    const random = randomSource(1);
    for (const [at, a] of versions().entries()) {
      const b = versions()[at % 2 ? random(versions().length) : Math.max(at - random(2), 0)] as Version;
      const select = (from: Model, other: Model, isShared: boolean) =>
        [...from].filter(([id]) => other.has(id) === isShared).map(([id, entry]) => ({ id, ...entry }));
      const [both, onlyA, onlyB] = [
        select(a.model, b.model, true),
        select(a.model, b.model, false),
        select(b.model, a.model, false),
      ];
      const keysOf = (...lists: (typeof both)[]): unknown[] => lists.flat().map(({ key }) => key);
      const resolved = (resolve: (own: number, other: number) => number) =>
        both.map(({ id, key, value }) => ({ key, value: resolve(value, b.model.get(id)?.value ?? NaN) }));

      expectSet(a.set.union(b.set), keysOf(both, onlyA, onlyB));
      expectSet(a.set.intersection(b.set), keysOf(both));
      expectSet(a.set.difference(b.set), keysOf(onlyA));
      expectSet(a.set.symmetricDifference(b.set), keysOf(onlyA, onlyB));
      expect([a.set.isSubsetOf(b.set), a.set.isDisjointFrom(b.set), a.set.equals(b.set)]).toEqual(
        [onlyA, both, [...onlyA, ...onlyB]].map((list) => list.length === 0),
      );

      for (const other of [b.map, new Map(b.map)]) {
        expectMap(a.map.union(other), [...both, ...onlyA, ...onlyB]);
        expectMap(a.map.merge(other), [...resolved((_, theirs) => theirs), ...onlyA, ...onlyB]);
        expectMap(
          a.map.merge(other, (x, y) => x + 2 * y),
          [...resolved((x, y) => x + 2 * y), ...onlyA, ...onlyB],
        );
        expectMap(a.map.intersection(other), both);
        expectMap(a.map.difference(other), onlyA);
      }
    }
  });
});

describe('shared history', () => {
  it('spares the set algebra from looking at what is shared', () => {
    let calls = 0;
    const counting: Hash<number[]> = { hash: ([n = 0]) => (calls++, n), equals: (a, b) => (calls++, a[0] === b[0]) };
    const base = new ImmutableHashSet(
      count(5000).map((n) => [n]),
      counting,
    );
    const [a, b] = [base.add([-1]), base.add([-2])];
    calls = 0;
    expect([a.union(b).size, a.intersection(b).size, a.difference(b).size, a.equals(b)]).toEqual([
      5002,
      5000,
      1,
      false,
    ]);
    expect(calls).toBe(0);
  });

  it('spares equals from comparing shared values', () => {
    const base = ImmutableHashMap.fromKeys(count(5000), (n) => [n]);
    let calls = 0;
    const values = { equals: (a: number[], b: number[]) => (calls++, a[0] === b[0]) };
    expect([base.equals(base.set(7, [7]), values), base.equals(base.set(7, [8]), values)]).toEqual([true, false]);
    expect(calls).toBeLessThan(100);
  });

  it('gives the receiver back from set algebra that changes nothing', () => {
    for (const size of [0, 3, 500]) {
      const set = new ImmutableHashSet(count(size));
      const results = [set.union(set.delete(1)), set.union(new Set(count(size))), set.intersection(set.add(-1))];
      for (const result of [...results, set.difference(new Set([-1])), set.symmetricDifference(new Set())]) {
        expect(result).toBe(set);
      }
    }
  });
});

describe('ImmutableHashSet', () => {
  it('maps under the instance given for the results, not its own', () => {
    const set = new ImmutableHashSet([{ id: 1 }, { id: 2 }], Hash.struct({ id: Hash.number }));
    expect(set.map(({ id }) => ({ other: id })).size).toBe(2);
    expect(
      set.map(
        ({ id }) => 'aA'.charAt(id - 1),
        Hash.by((text: string) => text.toLowerCase()),
      ).size,
    ).toBe(1);
  });

  it('passes its instance to and from HashSet', () => {
    expect(new HashSet(new ImmutableHashSet(new HashSet([], Hash.identity))).instance).toBe(Hash.identity);
  });
});

describe('VectorMap', () => {
  it('finds entries by position, and moves a key to the end only if it was deleted', () => {
    const map = VectorMap.fromKeys(count(100), String).set(0, 'kept').delete(1).set(1, 'moved');
    expect([map.at(0), map.at(1), map.at(-1), map.at(100)]).toEqual([[0, 'kept'], [2, '2'], [1, 'moved'], undefined]);
  });
});
