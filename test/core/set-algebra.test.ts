/* eslint-disable hashset/no-native-object-keys -- native sets of twins are the arguments under test */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Hash, HashMap, HashSet, ImmutableHashSet, Order, type SetLike, SortedSet } from '../../src/core/index.js';
import { count, forAll } from './model.js';

interface Item {
  id: number;
  from: string;
}

const METHODS = [
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'isSubsetOf',
  'isSupersetOf',
  'isDisjointFrom',
] as const;
type Algebra<T> = Record<(typeof METHODS)[number], (other: SetLike<T>) => Iterable<T> | boolean>;

const byId = Hash.struct({ id: Hash.number });
const colliding: Hash<Item> = { equals: byId.equals, hash: ({ id }) => id % 3 };
const itemsOf = (ids: number[], from: string): Item[] => ids.map((id) => ({ id, from }));
const show = (items: Iterable<Item>): string[] => [...items].map(({ id, from }) => `${from}${String(id)}`).sort();

const receivers: [string, (items: Item[]) => Algebra<Item> & SetLike<Item>][] = [
  ['HashSet', (items) => new HashSet(items, byId)],
  ['ImmutableHashSet', (items) => new ImmutableHashSet(items, byId)],
  ['ImmutableHashSet with collisions', (items) => new ImmutableHashSet(items, colliding)],
  ['SortedSet', (items) => new SortedSet(items, Order.struct({ id: Order.number }))],
];
const operands: ((items: Item[]) => SetLike<Item>)[] = [
  ...receivers.map(([, make]) => make),
  (items) => new Set(items),
  (items) => new Map(items.map((item) => [item, 0])),
  (items) => new HashSet(items),
  (items) => new HashSet(items, Hash.identity),
  (items) => HashMap.fromKeys(items, () => 0, byId),
];

const idLists = fc
  .constantFrom(3, 12, 200)
  .chain((limit) => fc.array(fc.nat(limit), { maxLength: limit, size: 'max' }));

describe.each(receivers)('%s', (_, make) => {
  it("lets its own instance and elements decide, whatever the argument's kind and size", () => {
    forAll(
      fc.tuple(idLists, idLists),
      ([left, right]) => {
        const own = itemsOf([...new Set(left)], 'own');
        const common = own.filter(({ id }) => right.includes(id));
        const onlyOwn = own.filter(({ id }) => !right.includes(id));
        const onlyOther = itemsOf([...new Set(right)], 'other').filter(({ id }) => !left.includes(id));
        const expected = [
          ...[[...own, ...onlyOther], common, onlyOwn, [...onlyOwn, ...onlyOther]].map(show),
          ...[onlyOwn, onlyOther, common].map((items) => items.length === 0),
        ];

        const receiver = make(own);
        for (const makeOperand of operands) {
          const results = METHODS.map((method) => receiver[method](makeOperand(itemsOf(right, 'other'))));
          expect(results.map((result) => (typeof result === 'boolean' ? result : show(result)))).toEqual(expected);
        }
      },
      60,
    );
  });

  it('asks an endless set, which it cannot list', () => {
    const evens: SetLike<Item> = {
      size: Infinity,
      has: ({ id }) => id % 2 === 0,
      keys: () => itemsOf([8], '').values(),
    };
    const set = make(itemsOf(count(4), ''));
    expect([set.intersection(evens), set.difference(evens)].map((result) => show(result as Iterable<Item>))).toEqual([
      ['0', '2'],
      ['1', '3'],
    ]);
    expect([set.isSubsetOf(evens), set.isSupersetOf(evens), set.isDisjointFrom(evens)]).toEqual([false, false, false]);
  });

  it.each(METHODS)('rejects in %s what the specification rejects', (method) => {
    const valid = { size: 0, has: () => false, keys: () => [].values() };
    const call = (other: unknown) => () => make([])[method](other as never);
    for (const other of [
      undefined,
      'text',
      [],
      { ...valid, size: NaN },
      { ...valid, size: 1n },
      { ...valid, has: 1 },
      { ...valid, keys: 1 },
    ]) {
      expect(call(other)).toThrow(TypeError);
    }
    expect(call({ ...valid, size: -1 })).toThrow(RangeError);
    expect(call({ ...valid, size: '-0.5' })).not.toThrow();
  });
});

describe('the set methods of HashSet', () => {
  function spyOn(values: number[], log: string[]): SetLike<number> {
    const iterator = values.values();
    const keys = () => (log.push('keys()'), { next: () => iterator.next(), return: () => (log.push('return()'), {}) });
    const members = { size: values.length, has: (value: number) => (log.push('has()'), values.includes(value)), keys };
    return new Proxy(members, { get: (target, name: 'size') => (log.push(name), target[name]) }) as never;
  }

  it.each<[(typeof METHODS)[number], number[], unknown, string]>([
    ['union', [3, 1], [1, 2, 3], 'keys()'],
    ['intersection', [2, 1], [1, 2], 'has() has()'],
    ['intersection', [2], [2], 'keys()'],
    ['difference', [2, 3], [1], 'has() has()'],
    ['difference', [2], [1], 'keys()'],
    ['symmetricDifference', [3, 2, 2], [1, 3], 'keys()'],
    ['isSubsetOf', [1], false, ''],
    ['isSubsetOf', [2, 3], false, 'has()'],
    ['isSupersetOf', [1, 2, 3], false, ''],
    ['isSupersetOf', [3, 1], false, 'keys() return()'],
    ['isDisjointFrom', [1], false, 'keys() return()'],
    ['isDisjointFrom', [3, 4], true, 'has() has()'],
  ])('%s(%j) makes the calls that the specification lists', (method, values, expected, calls) => {
    const log: string[] = [];
    const result = new HashSet([1, 2])[method](spyOn(values, log));
    expect(typeof result === 'boolean' ? result : [...result]).toEqual(expected);
    expect(log.filter((call) => call !== '@@hashset-core').join(' ')).toBe(`size has keys ${calls}`.trim());
  });

  it('orders an intersection as the smaller operand is ordered', () => {
    expect([...new HashSet([[1], [2], [3]]).intersection(new Set([[3], [1]]))]).toEqual([[3], [1]]);
  });

  it('visits what `has` adds to the receiver, and skips what it deletes', () => {
    const set = new HashSet([1, 2]);
    const has = (value: number): boolean => (value === 1 && set.add(3).delete(2), true);
    expect([...set.intersection({ size: 9, has, keys: () => [].values() })]).toEqual([1, 3]);
  });

  it("ignores another collection's coarser equality on primitives", () => {
    const lower = (text: string): string => text.toLowerCase();
    for (const other of [new HashSet(['A', 'b'], Hash.by(lower)), new SortedSet(['A', 'b'], Order.by(lower))]) {
      expect(new HashSet(['a']).isDisjointFrom(other)).toBe(true);
    }
  });

  it('gives results that inherit its instance', () => {
    const set = new HashSet(itemsOf([1], ''), byId);
    for (const method of METHODS.slice(0, 4)) expect(set[method](new Set())).toHaveProperty('instance', byId);
  });
});
