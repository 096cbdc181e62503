import { describe, expect, it } from 'vitest';
import { type Bounds, Order, SortedMap, SortedSet } from '../../../src/core/index.js';
import { count, edits, randomSource } from '../model.js';
import { checkTree } from './shape.js';

interface Version {
  set: SortedSet<number>;
  map: SortedMap<number, number>;
  model: Map<number, number>;
}

function expectVersion({ set, map, model }: Version): void {
  const entries = [...model].sort(([a], [b]) => a - b);
  const keys = entries.map(([key]) => key);
  checkTree(set);
  checkTree(map);
  expect([[...set], [...set.descending()], [...map], [...map.descending()]].map(String)).toEqual(
    [keys, keys.toReversed(), entries, entries.toReversed()].map(String),
  );
  expect([set.size, set.min(), set.max(), map.min(), map.max()]).toEqual([
    keys.length,
    keys[0],
    keys.at(-1),
    entries[0],
    entries.at(-1),
  ]);
  for (const index of [1, 1.5, -2, keys.length >> 1, keys.length, -keys.length - 1, NaN]) {
    expect([set.at(index), map.at(index)]).toEqual([keys.at(index), entries.at(index)]);
  }
}

function edited({ set, map, model }: Version, id: number, value: number | undefined): Version {
  if (value === undefined) model.delete(id);
  else model.set(id, value);
  return value === undefined
    ? { set: set.delete(id), map: map.delete(id), model }
    : { set: set.add(id), map: map.set(id, value), model };
}

describe('SortedSet and SortedMap', () => {
  it.each([10, 100, 2500])('agree with a sorted list over %i keys, in every version', (ids) => {
    let version: Version = { set: new SortedSet(), map: new SortedMap(), model: new Map() };
    const versions: Version[] = [];
    for (const { id, adds, step } of edits(ids, ids * 10)) {
      const { set, map, model } = version;
      expect(set.has(id) === model.has(id) && map.has(id) === model.has(id) && map.get(id) === model.get(id)).toBe(
        true,
      );
      version = edited(version, id, adds ? step : undefined);
      if (step % (ids / 5) === 0) versions.push({ ...version, model: new Map(model) });
    }
    versions.forEach(expectVersion);
  });

  it('give ranges that are collections in their own right', () => {
    const random = randomSource(7);
    const keys = count(2500).map((n) => n * 2);
    const whole = { set: new SortedSet(keys), map: SortedMap.fromKeys(keys, (key) => key) };
    for (const round of count(60)) {
      const start = random(5000);
      const limit = (offset: number): number | undefined => (random(3) ? start + offset : undefined);
      const span = random(round % 2 ? 100 : 3000);
      const bounds: Bounds<number> = { gt: limit(-random(3)), gte: limit(0), lt: limit(span), lte: limit(span - 1) };
      const { gt = -1, gte = -1, lt = Infinity, lte = Infinity } = bounds;
      const inside = keys.filter((key) => key > gt && key >= gte && key < lt && key <= lte);
      let version = {
        set: whole.set.range(bounds),
        map: whole.map.range(bounds),
        model: new Map(inside.map((key) => [key, key])),
      };
      expectVersion(version);

      for (const key of [...inside.slice(0, 40), ...inside.slice(-40)]) version = edited(version, key, undefined);
      for (const step of count(40)) version = edited(version, random(5000), step);
      expectVersion(version);
    }
  });

  it('give an empty range for crossed bounds, and themselves for none', () => {
    const map = SortedMap.fromKeys(count(100), String);
    expect([...map.range({ gt: 50, lt: 40 }).set(1, 'a')]).toEqual([[1, 'a']]);
    expect(map.range({})).toBe(map);
  });

  it('keep the first of keys that tie, with the last value', () => {
    const caseless = Order.by((text: string) => text.toLowerCase());
    expect([
      ...new SortedMap(
        [
          ['b', 1],
          ['A', 2],
          ['B', 3],
        ],
        caseless,
      ).set('a', 4),
    ]).toEqual([
      ['A', 4],
      ['b', 3],
    ]);
    expect(new SortedSet(['b', 'B'], caseless).add('B').get('B')).toBe('b');
  });

  it('let the order place undefined', () => {
    const set = new SortedSet([1, undefined, null, 2], Order.reverse(Order.nullable(Order.number)));
    expect([[...set], set.has(undefined)]).toEqual([[undefined, null, 2, 1], true]);
  });

  it('pass their order to copies, but not to what map makes', () => {
    const order = Order.reverse(Order.number);
    const set = new SortedSet([1, 2], order);
    const map = SortedMap.fromKeys(set, String);
    for (const copy of [new SortedSet(set), map, new SortedMap(map), map.keySet()]) expect(copy.order).toBe(order);
    expect([...set.map(String)]).toEqual(['1', '2']);
  });

  it('find collections of other key types unequal, without throwing', () => {
    expect(new SortedSet([[1]]).equals(new SortedSet([['1']]))).toBe(false);
    expect(new SortedSet([new Date(1)]).equals(new SortedSet([new Date(1)]))).toBe(true);
  });

  it('reject keys with no natural order, and a bare function as the order', () => {
    expect(() => new SortedSet([{}, {}])).toThrow('no natural order between Object and Object');
    expect(() => new SortedSet([1], ((a: number, b: number) => a - b) as never)).toThrow('Order.from');
  });
});
