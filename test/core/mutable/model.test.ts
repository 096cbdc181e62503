import { describe, expect, it } from 'vitest';
import { Hash, hashDistinct, HashMap, HashSet } from '../../../src/core/index.js';
import { count, edits, fused, sameItems, subjects } from '../model.js';

describe.each(subjects)('under $name', ({ instance, make, ids }) => {
  it('HashSet and HashMap agree with a Map of ids, and so do iterators that run across the changes', () => {
    const set = new HashSet<unknown>([], instance);
    const map = new HashMap<unknown, number>([], instance);
    const model = new Map<number, { key: unknown; value: number }>();
    let cursors = [set.values(), map.keys(), model.values()] as const;

    for (const { id, adds, step } of edits(ids, ids * 14)) {
      const key = make(id);
      const old = model.get(id);
      expect([set.has(key), map.has(key), map.get(key)]).toEqual([Boolean(old), Boolean(old), old?.value]);
      expect(set.get(key)).toBe(old?.key);

      if (!adds) {
        expect([set.delete(key), map.delete(key)]).toEqual([Boolean(old), model.delete(id)]);
      } else if (step % 3) {
        set.add(key);
        map.set(key, step);
        model.set(id, { key: old ? old.key : key, value: step });
      } else {
        if (!old) model.set(id, { key, value: step });
        expect(set.getOrInsert(key)).toBe(model.get(id)?.key);
        expect(map.getOrInsert(key, step)).toBe(model.get(id)?.value);
      }
      if (step === ids * 12) for (const collection of [set, map, model]) collection.clear();

      const next = cursors[2].next();
      expect(sameItems([cursors[0].next().value, cursors[1].next().value], [next.value?.key, next.value?.key])).toBe(
        true,
      );
      if (next.done) cursors = [set.values(), map.keys(), model.values()];
      if (step % 100) continue;
      const keys = Array.from(model.values(), (entry) => entry.key);
      expect([sameItems(set, keys), sameItems(map.keys(), keys)]).toEqual([true, true]);
    }
  });

  it('hashDistinct keeps first occurrences, in order', () => {
    const draws = [...edits(ids, ids * 2)].map(({ id }) => ({ id, key: make(id) }));
    // eslint-disable-next-line hashset/no-quadratic-dedupe -- the plain scan is the reference
    const firsts = draws.filter(({ id }, at) => draws.findIndex((draw) => draw.id === id) === at);
    const keysOf = (list: typeof draws): unknown[] => list.map(({ key }) => key);
    expect(sameItems(hashDistinct(keysOf(draws), instance), keysOf(firsts))).toBe(true);
  });
});

describe('an instance that throws', () => {
  it.each([3, 16, 40, 64])('leaves a set and a map of %i keys as they were', (size) => {
    const instance = fused();
    const keys = count(size).map((id) => ({ id }));
    const set = new HashSet(keys, instance);
    const map = HashMap.fromKeys(set, ({ id }) => id);
    const fresh = { id: size + 5 - (size % 5) };
    const changes = [
      () => set.add(fresh),
      () => set.delete({ id: 0 }),
      () => map.set(fresh, -1),
      () => map.set({ id: 0 }, -1),
      () => map.getOrInsert(fresh, -1),
      () => map.delete({ id: 0 }),
    ];

    for (const change of changes) {
      for (const fuse of [0, 1]) {
        instance.fuse = fuse;
        expect(change).toThrow('blown');
        expect([sameItems(set, keys), sameItems(map.values(), count(size))]).toEqual([true, true]);
        expect(keys.every(({ id }) => set.has({ id }) && map.get({ id }) === id)).toBe(true);
        expect([set.has(fresh), map.has(fresh)]).toEqual([false, false]);
      }
    }
  });
});

describe('a large set', () => {
  it('grows to 40,000 keys and drains again', () => {
    const keys = count(40_000).map((n) => ({ x: n % 200, y: Math.floor(n / 200) }));
    const set = new HashSet(keys);
    expect(keys.filter((key, at) => at % 1000 && !set.delete({ ...key }))).toEqual([]);
    expect(keys.filter((key) => set.has({ ...key }))).toEqual([...set]);
    expect(set.size).toBe(40);
  });

  it('calls the hash once and equals about once per operation, however weak the bits of the hash', () => {
    const calls = { hash: 0, equals: 0 };
    const instance: Hash<number> = {
      hash: (n) => (calls.hash++, n * 2 ** 32),
      equals: (a, b) => (calls.equals++, a === b),
    };
    expect(hashDistinct([...count(10_000), ...count(10_000)], instance)).toHaveLength(10_000);
    expect(calls.hash).toBe(20_000);
    expect(calls.equals).toBeLessThan(10_020);
  });
});

describe('a key that is mutated while stored', () => {
  it.each([1, 100])('can still be deleted, or added again, by reference among %i', (size) => {
    const keys = count(size + 1).map((id) => ({ id }));
    const set = new HashSet(keys);
    const map = HashMap.fromKeys(keys, () => 0);
    const [deleted, readded] = keys as [{ id: number }, { id: number }];
    deleted.id = -1;
    readded.id = -2;

    expect([set.delete(deleted), map.delete(deleted)]).toEqual([true, true]);
    for (const collection of [set.add(readded), map.set(readded, 1)]) {
      expect([collection.size, collection.has({ id: -2 }), collection.delete({ id: -2 })]).toEqual([size, true, true]);
    }
    deleted.id = 0;
    readded.id = 1;
    for (const collection of [set, map])
      expect([collection.has(deleted), collection.has(readded)]).toEqual([false, false]);
  });
});

describe('hashDistinct', () => {
  it('uses only the given instance, also for primitives', () => {
    const caseless = Hash.by((text: string) => text.toLowerCase());
    expect(hashDistinct(['a', 'A', 'b'], caseless)).toEqual(['a', 'b']);
    expect(hashDistinct([[1], [1]], Hash.identity)).toHaveLength(2);
  });

  it('takes any iterable, and returns its items untouched', () => {
    expect(hashDistinct([-0, 0, NaN, NaN].values())).toEqual([-0, NaN]);
  });
});
