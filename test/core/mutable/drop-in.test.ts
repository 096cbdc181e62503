import assert from 'node:assert';
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import { computed, reactive } from '@vue/reactivity';
import { describe, expect, it, vi } from 'vitest';
import { Hash, HashMap, HashSet } from '../../../src/core/index.js';

const { cloneDeep, isEqual } = createRequire(import.meta.url)('lodash') as {
  cloneDeep: <T>(value: T) => T;
  isEqual: (a: unknown, b: unknown) => boolean;
};

interface User {
  id: number;
  name?: string;
}
const byId = Hash.struct({ id: Hash.number });

describe.each([
  ['the default instance', Hash.structural],
  ['an instance of its own', byId],
])('a HashSet or HashMap with %s', (_, instance: Hash<User>) => {
  const makeSet = (id = 1) => new HashSet<User>([{ id }], instance);
  const makeMap = (id = 1) => new HashMap<User, string>([[{ id }, 'a']], instance);

  it('is a Set or a Map, with nothing more to enumerate', () => {
    expect(makeSet()).toBeInstanceOf(Set);
    expect(makeMap()).toBeInstanceOf(HashMap);
    expect([JSON.stringify(makeSet()), Object.keys(makeMap())]).toEqual(['{}', []]);
    expect(inspect(makeSet())).toMatch(/^HashSet\(1\).* \{ \{ id: 1 \} \}$/);
    expect(inspect(makeMap())).toMatch(/^HashMap\(1\).* \{ \{ id: 1 \} => 'a' \}$/);
  });

  it('is cloned as a native one by structuredClone', () => {
    expect(structuredClone(makeSet())).toStrictEqual(new Set([{ id: 1 }]));
    expect(structuredClone(makeMap())).toStrictEqual(new Map([[{ id: 1 }, 'a']]));
  });

  it('is compared by its contents in deep-equal matchers', () => {
    const emptied = makeSet(2).add({ id: 1 });
    emptied.delete({ id: 2 });
    expect(emptied).toStrictEqual(makeSet());
    expect(makeMap()).not.toEqual(makeMap(2));
    assert.deepStrictEqual(emptied, makeSet());
    assert.notDeepStrictEqual(makeSet(), makeSet(2));
    expect(isEqual(makeSet(), new Set([{ id: 1 }]))).toBe(true);
  });

  it('keeps its instance in copies', () => {
    const copies = [cloneDeep(makeSet()), cloneDeep(makeMap()), new HashSet(makeSet()), new HashMap(makeMap())];
    for (const copy of [...copies, makeMap().keySet(), HashMap.fromKeys(makeSet(), () => 0)]) {
      expect(copy.instance).toBe(instance);
      expect(copy.has({ id: 1 })).toBe(true);
    }
  });

  it('still changes when frozen, as a native one does', () => {
    expect(Object.freeze(new HashSet<User>([], instance)).add({ id: 2 }).has({ id: 2 })).toBe(true);
  });

  it("works behind Vue's reactive, new methods included", () => {
    const set = reactive(makeSet());
    const map = reactive(makeMap());
    const sizes = computed(() => [set.size, map.size]);
    expect(sizes.value).toEqual([1, 1]);

    expect(set.add({ id: 1 }).getOrInsert({ id: 2 })).toEqual({ id: 2 });
    expect([map.getOrInsert({ id: 1 }, 'x'), map.getOrInsertComputed({ id: 2 }, () => 'b')]).toEqual(['a', 'b']);
    expect(sizes.value).toEqual([2, 2]);
    expect(set.union(makeSet(2).add({ id: 3 })).size).toBe(3);
    expect(new HashSet(set).instance).toBe(instance);
    expect(map.keySet().instance).toBe(instance);
    expect(map.unzip()[1]).toEqual(['a', 'b']);
    expect([set.delete({ id: 1 }), map.delete({ id: 1 }), ...sizes.value]).toEqual([true, true, 1, 1]);
  });

  it('can be subclassed, and calls the overridden add while it fills', () => {
    const seen: number[] = [];
    class Logged extends HashSet<User> {
      override add(user: User): this {
        seen.push(user.id);
        return super.add(user);
      }
    }
    const set = new Logged([{ id: 1 }, { id: 1 }], instance);
    expect([seen, set.size, set.constructor]).toEqual([[1, 1], 1, Logged]);
    expect(reactive(set).instance).toBe(instance);
  });
});

describe('HashSet', () => {
  it('treats primitives as Set does', () => {
    const values = [0, -0, NaN, NaN, '0', 0n, null, undefined, false, '', Symbol.iterator, Object];
    expect([...new HashSet<unknown>([{}, ...values])].slice(1)).toEqual([...new Set(values)]);
    expect([...new HashSet('aba')]).toEqual(['a', 'b']);
  });

  it('stores -0 as 0 under any instance', () => {
    const strict: Hash<number> = { equals: Object.is, hash: (n) => 1 / n };
    const set = new HashSet([-0, 0], strict);
    expect([[...set], set.get(-0), set.delete(-0), set.size]).toEqual([[0], 0, true, 0]);
  });

  it("keeps twins apart in lodash's clone of a set by identity", () => {
    expect(cloneDeep(new HashSet([[1], [1]], Hash.identity)).size).toBe(2);
  });

  it("does not take a map's instance for a set of its entries", () => {
    expect(new HashSet(new HashMap([[{ id: 1 }, 1]], byId)).instance).toBe(Hash.structural);
  });

  it('reads `add` once in its constructor, even with nothing to add, and never calls it in a set method', () => {
    class Broken extends HashSet<number> {}
    Object.defineProperty(Broken.prototype, 'add', { get: () => assert.fail('read') });
    expect(new Broken().size).toBe(0);
    expect(() => new Broken([])).toThrow('read');

    const [a, b] = [new HashSet([[1], [2]]), new Set([[2], [3]])];
    const add = vi.spyOn(HashSet.prototype as Set<unknown>, 'add');
    const sizes = [a.union(b), a.intersection(b), a.difference(b), a.symmetricDifference(b)].map(({ size }) => size);
    const calls = add.mock.calls.length;
    add.mockRestore();
    expect([sizes, calls]).toEqual([[3, 1, 1, 2], 0]);
  });

  it('rejects what Set rejects', () => {
    expect(() => new HashSet(0 as never)).toThrow(TypeError);
    expect(new HashSet(null).size).toBe(0);
  });
});

describe('HashMap', () => {
  it('reads entries as Map does, and closes the iterator at a bad one', () => {
    let closed = false;
    function* entries(): Generator {
      try {
        yield { 0: 'key', 1: 'value' };
        yield 'ab';
      } finally {
        closed = true;
      }
    }
    expect(() => new HashMap(entries() as never)).toThrow('Iterator value ab is not an entry object');
    expect(closed).toBe(true);
  });

  it('reads `set` in its constructor, even with nothing to set', () => {
    class Broken extends HashMap<number, number> {}
    Object.defineProperty(Broken.prototype, 'set', { get: () => assert.fail('read') });
    expect(new Broken().size).toBe(0);
    expect(() => new Broken([])).toThrow('read');
  });

  it('groups by value, in order of first appearance, and passes each index', () => {
    const groups = HashMap.groupBy('abcde', (_, index) => [index % 2]);
    expect([...groups]).toEqual([
      [[0], ['a', 'c', 'e']],
      [[1], ['b', 'd']],
    ]);
    expect(HashMap.groupBy([1, 2], (id) => ({ id: 0, name: String(id) }), byId).size).toBe(1);
    expect(() => HashMap.groupBy([], undefined as never)).toThrow(TypeError);
  });

  it('computes a value only for a missing key, even where the stored one is undefined', () => {
    const map = new HashMap<unknown, unknown>([[[1], undefined]]);
    expect(map.getOrInsertComputed([1], () => 'computed')).toBeUndefined();
    expect(map.getOrInsertComputed(-0, (key) => key)).toBe(0);
    expect(() => map.getOrInsertComputed([1], 'value' as never)).toThrow(TypeError);
  });

  it('lets the computation change the map, and then overwrites what it set', () => {
    const memo = new HashMap<[number], number>();
    const fibonacci = (n: number): number =>
      memo.getOrInsertComputed([n], () => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)));
    expect([fibonacci(70), memo.size]).toEqual([190_392_490_709_135, 71]);
    expect(memo.getOrInsertComputed([-1], () => (memo.clear(), memo.set([-1], 1), 2))).toBe(2);
    expect([...memo]).toEqual([[[-1], 2]]);
  });

  it('is unchanged when the computation throws', () => {
    const map = new HashMap<number[], number>();
    expect(() => map.getOrInsertComputed([1], () => assert.fail('no value'))).toThrow('no value');
    expect([map.size, map.has([1])]).toEqual([0, false]);
  });

  it('unzips into aligned arrays, with repeated values kept', () => {
    expect(HashMap.fromKeys([[2], [1], [2]], () => 'x').unzip()).toEqual([
      [[2], [1]],
      ['x', 'x'],
    ]);
  });
});
