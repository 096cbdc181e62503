/* eslint-disable hashset/no-value-by-reference -- native collections of twins are what is compared here */
import { isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { checkLaws, Hash, HashMap, HashSet } from '../../../src/core/index.js';
import { count, forAll } from '../model.js';

const { equals, hash } = Hash.structural;

function expectEqual(a: unknown, b: unknown): void {
  expect([equals(a, b), equals(b, a), hash(a) === hash(b), new HashSet([a]).has(b)]).toEqual([true, true, true, true]);
}

function expectUnequal(a: unknown, b: unknown): void {
  expect([equals(a, b), equals(b, a), new HashSet([a]).has(b)]).toEqual([false, false, false]);
}

class Secret {
  readonly #code: number;
  constructor(code: number) {
    this.#code = code;
  }
  reveal(): number {
    return this.#code;
  }
}

class Caseless {
  constructor(readonly text: string) {}
  equals(other: unknown): boolean {
    return other instanceof Caseless && other.text.toLowerCase() === this.text.toLowerCase();
  }
}

class HashedCaseless extends Caseless {
  hashCode(): number {
    return this.text.length;
  }
}

class Path extends Array<number> {}
class Registry extends Map<number, number> {}

const bare = (fields: object): unknown => Object.assign(Object.create(null), fields);
const hidden = (fields: object, name: string): object => Object.defineProperty(fields, name, { value: 1 });

describe('Hash.structural', () => {
  it.each<[string, unknown, unknown]>([
    ['fields in another order', { x: 1, y: [2] }, { y: [2], x: 1 }],
    ['NaN and zeros', { a: NaN, b: [0] }, { a: NaN, b: [-0] }],
    ['NaNs with different bits', [NaN], [new Float64Array(new BigUint64Array([0x7ff8000000000001n]).buffer)[0]]],
    ['objects with no prototype', bare({ x: 1 }), { x: 1 }],
    [
      'fields named like built-in ones',
      JSON.parse('{"__proto__":1,"equals":2}'),
      JSON.parse('{"equals":2,"__proto__":1}'),
    ],
    ['a hole and undefined', new Array(1), [undefined]],
    ['dates', new Date(5), new Date(5)],
    ['invalid dates', new Date(NaN), new Date(NaN)],
    ['URLs', new URL('HTTP://example.com'), new URL('http://example.com/')],
    ['regular expressions', /a/gi, /a/gi],
    ['typed arrays', new Float64Array([NaN, 0]), new Float64Array([NaN, -0])],
    ['big typed arrays', new BigInt64Array([1n]), new BigInt64Array([1n])],
    ['a Buffer and a Uint8Array', Buffer.from([1, 2]), new Uint8Array([1, 2])],
    ['sets in another order', new Set([[1], 2]), new Set([2, [1]])],
    ['a HashSet and a Set', new HashSet([[1]]), new Set([[1]])],
    ['a HashMap and a Map', new HashMap([[[1], { a: 1 }]]), new Map([[[1], { a: 1 }]])],
    ['objects with equals alone', new Caseless('a'), new Caseless('A')],
    ['objects with equals and hashCode', [new HashedCaseless('a')], [new HashedCaseless('A')]],
    ['registered symbols', [Symbol.for('a')], [Symbol.for('a')]],
    [
      "another realm's data",
      runInNewContext('({ a: [new Date(1), /a/, new Set([1]), new Map([[1, 2]]), new Int8Array(1)] })'),
      { a: [new Date(1), /a/, new Set([1]), new Map([[1, 2]]), new Int8Array(1)] },
    ],
  ])('merges %s', (_, a, b) => {
    expectEqual(a, b);
  });

  it.each<[string, unknown, unknown]>([
    ['a missing field and an undefined one', { a: 1 }, { a: 1, b: undefined }],
    ['undefined under different names', { a: undefined }, { b: undefined }],
    ['an own field and an inherited one', { constructor: Object }, { other: Object }],
    ['a field and a non-enumerable one', { x: 1 }, hidden({ y: 1 }, 'x')],
    ['an array and an object', [1], { 0: 1, length: 1 }],
    ['numbers, big integers and strings', [1, 1n], ['1', 1]],
    ['class instances', new Secret(1), new Secret(1)],
    ['objects that inherit from data', Object.create({ a: 1 }), Object.create({ a: 1 })],
    ['subclasses of Array', Path.of(1), Path.of(1)],
    ['subclasses of Map', new Registry(), new Registry()],
    ['functions', [() => 1], [() => 1]],
    ['symbols', [Symbol('a')], [Symbol('a')]],
    ['errors', new Error('a'), new Error('a')],
    ['buffers and views', new DataView(new ArrayBuffer(1)), new DataView(new ArrayBuffer(1))],
    ['flags', /a/g, /a/i],
    ['typed arrays of different types', new Int8Array(1), new Uint8Array(1)],
    ['an empty set and an empty map', new Set(), new Map()],
    ['sets with different twins', new Set([[1], [1], [2]]), new Set([[1], [2], [2]])],
    [
      'maps with swapped values',
      new Map([
        [[1], 'a'],
        [[2], 'b'],
      ]),
      new Map([
        [[1], 'b'],
        [[2], 'a'],
      ]),
    ],
    ['objects whose equals says so', new Caseless('a'), new Caseless('b')],
  ])('tells apart %s', (_, a, b) => {
    expectUnequal(a, b);
  });

  it('agrees with a deep comparison on JSON, and hashes copies alike', () => {
    const leaf = fc.constantFrom<unknown>(0, 1, 'a', null);
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 3 },
        leaf,
        fc.array(tie('tree'), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom('a', 'b'), tie('tree'), { noNullPrototype: true }),
      ),
    }));
    forAll(
      fc.tuple(tree, tree),
      ([a, b]) => {
        expect(equals(a, b)).toBe(isDeepStrictEqual(a, b));
        expectEqual(a, structuredClone(a));
      },
      1000,
    );
  });

  it('obeys the laws on any values', () => {
    const anything = fc.anything({
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      withBigInt: true,
    });
    forAll(fc.array(anything, { maxLength: 5 }), (values) => {
      const copies = structuredClone(values);
      expectEqual(values, copies);
      expect(checkLaws(Hash.structural, [...values, ...copies])).toBeUndefined();
    });
  });

  it.each<[string, (inner: unknown) => unknown]>([
    ['objects', (inner) => ({ inner })],
    ['arrays', (inner) => [inner]],
    ['sets', (inner) => new Set([inner, {}])],
    ['maps', (inner) => new Map([[inner, 1]])],
  ])('reads to the bottom of %s nested 12,000 deep', (_, wrap) => {
    const nest = (leaf: number): unknown => count(12_000).reduce<unknown>(wrap, leaf);
    const [a, twin, other] = [nest(1), nest(1), nest(2)];
    expect([equals(a, twin), equals(a, other)]).toEqual([true, false]);
    expect([hash(a) === hash(twin), hash(a) === hash(other)]).toEqual([true, false]);
  });

  it('walks a shared object once, though 2^80 paths lead to it', () => {
    const ladder = (leaf: number): unknown => count(80).reduce<unknown>((inner) => [inner, inner], leaf);
    expectEqual(ladder(1), ladder(1));
    expectUnequal(ladder(1), ladder(2));
  });

  it('compares random cyclic graphs by what can be reached from them', () => {
    const edge = fc.nat(4);
    const graphs = fc.array(fc.tuple(fc.nat(1), edge, edge), { minLength: 5, maxLength: 5 });
    forAll(graphs, (rows) => {
      const nodes = rows.map(([label]) => ({ label, next: [] as unknown[] }));
      rows.forEach(([, left, right], at) => nodes[at]?.next.push(nodes[left], nodes[right]));
      // Five nodes that differ at all differ within five steps.
      const unfold = (at: number, depth: number): string => {
        const [label, left, right] = rows[at] ?? [0, 0, 0];
        return depth ? `${String(label)}(${unfold(left, depth - 1)}${unfold(right, depth - 1)})` : '';
      };
      for (const at of count(5)) {
        (unfold(0, 6) === unfold(at, 6) ? expectEqual : expectUnequal)(nodes[0], structuredClone(nodes[at]));
      }
    });
  });

  it('compares sets that contain themselves', () => {
    const loop = (label: number): unknown => {
      const set = new Set<unknown>();
      return set.add([set, label]).add([set, 0]);
    };
    expectEqual(loop(1), loop(1));
    expectUnequal(loop(1), loop(2));
  });

  it('forgets a guess that failed while it matched the members of a set', () => {
    const tangle = (order: number[], extra: number): unknown => {
      // The two members hash alike, since they are cyclic and differ only far down.
      const members = [1, 2].map((label) => {
        const member: Record<string, unknown> = { deep: [[[[[[label]]]]]] };
        member.self = member;
        return member;
      });
      return [new Set(order.map((at) => members[at])), members[extra]];
    };
    expectEqual(tangle([0, 1], 0), tangle([1, 0], 0));
    expectUnequal(tangle([0, 1], 0), tangle([0, 1], 1));
  });

  it('compares dates by value under fake timers, which subclass Date', () => {
    const real = new Date(5);
    vi.useFakeTimers();
    try {
      expectEqual(new Date(5), new Date(5));
      expectEqual(new Date(5), real);
    } finally {
      vi.useRealTimers();
    }
  });

  it('takes a hollow imitation of a date by reference', () => {
    expectUnequal(Object.create(Date.prototype), Object.create(Date.prototype));
  });

  it('copes with getters that give a new object each time', () => {
    const make = (): unknown =>
      new Set([
        {
          get position() {
            return { x: [1] };
          },
        },
      ]);
    expectEqual(make(), make());
  });

  it('may be called again from inside equals and hashCode', () => {
    class Box {
      constructor(readonly content: unknown) {}
      equals(other: Box): boolean {
        return equals(this.content, other.content);
      }
      hashCode(): number {
        return hash(this.content);
      }
    }
    const make = (last: number): unknown => [
      new Box(count(300).map((n) => [n])),
      ...count(300).map((n) => [n]),
      [last],
    ];
    expectEqual(make(1), make(1));
    expectUnequal(make(1), make(2));
  });

  it('gives the same answers once a large set has specialised it for one shape', () => {
    const set = new HashSet<unknown>(count(100).map((x) => ({ x, y: 'a' })));
    const odd = () => [{ x: NaN, y: 0.5 }, { x: [1], y: null }, { x: 1 }, { x: 1, y: 'a', z: 1 }, [1], 1, null];
    for (const key of odd()) expect(set.has(key)).toBe(false);
    for (const key of [...odd(), ...odd()]) set.add(key);

    expect(set.size).toBe(100 + odd().length);
    for (const key of [{ x: 3, y: 'a' }, { y: 'a', x: 99 }, bare({ x: -0, y: 'a' })]) expect(set.has(key)).toBe(true);
    expect(set.has(Object.assign(new Secret(1), { x: 3, y: 'a' }))).toBe(false);
  });
});

describe('a set that has specialised the default instance', () => {
  const field = fc.constantFrom<unknown>(0, -0, 1, 0.5, NaN, 2 ** 40, 'a', '', null, undefined, true, 1n);
  const pair = fc.tuple(field, field);
  const foreignPair = runInNewContext('(x, y) => [x, y]') as (x: unknown, y: unknown) => unknown;
  const forms: ((x: unknown, y: unknown) => unknown)[] = [
    (x, y) => ({ x, y }),
    (x, y) => ({ y, x }),
    (x, y) => bare({ x, y }),
    (x, y) => ({ x, y, z: undefined }),
    (x, y) => hidden({ y, z: x }, 'x'),
    (x, y) => ({ x: [x], y }),
    (x, y) => [x, y],
    (x, y) => [x, y, undefined],
    (x, y) => ({ 0: x, 1: y, length: 2 }),
    (x, y) => foreignPair(x, y),
    (x, y) => Object.assign(Path.of(), [x, y]),
    (x) => x,
  ];
  const keys = fc.array(fc.tuple(fc.constantFrom(...forms), pair), { maxLength: 60, size: 'max' });

  it.each([
    ['records', (n: number) => ({ x: n, y: 'filler' })],
    ['arrays', (n: number) => [n, 'filler']],
  ])('for %s still agrees with it on keys of every form, at every size', (_, filler) => {
    // The first run compiles the shape, and the later ones adopt it with their first key.
    expect(new HashSet(count(100).map(filler)).size).toBe(100);
    forAll(fc.tuple(fc.constantFrom(1, 20, 100), keys), ([size, recipes]) => {
      const list: unknown[] = count(size).map(filler);
      const set = new HashSet(list);
      for (const [make, [x, y]] of recipes) {
        const key = make(x, y);
        const isKnown = list.some((other) => equals(other, key));
        expect(set.has(key)).toBe(isKnown);
        if (!isKnown) list.push(key);
        expect(set.add(key).size).toBe(list.length);
      }
    });
  });

  it('does not find a stored key by its old value once the key has grown', () => {
    const [record, array] = [{ x: -1, y: 0 }, [-1, 0]];
    const records = new HashSet<unknown>(count(100).map((x) => ({ x, y: 0 }))).add(record);
    const arrays = new HashSet(count(100).map((x) => [x, 0])).add(array);
    Object.assign(record, { z: 0 });
    array.push(0);
    expect([records.has({ x: -1, y: 0 }), arrays.has([-1, 0])]).toEqual([false, false]);
  });
});

describe('the spread of hashes', () => {
  const bits = (n: number): boolean[] => count(14).map((bit) => Boolean((n >> bit) & 1));

  it.each<[string, (n: number) => unknown]>([
    ['grid points', (n) => ({ x: n & 127, y: n >> 7 })],
    ['multiples of 65,536', (n) => [n * 65_536]],
    ['fractions', (n) => [n / 16_384]],
    ['strings with a long prefix', (n) => 'x'.repeat(100) + String(n)],
    [
      'strings that collide under a polynomial hash',
      (n) => bits(n).reduce((text, bit) => text + (bit ? 'Aa' : 'BB'), ''),
    ],
    ['flipped sign bits', (n) => bits(n).map((bit) => (bit ? -(2 ** 31) : 0))],
    ['empty strings and empty arrays', (n) => bits(n).map((bit) => (bit ? '' : []))],
    ['strings and their code units', (n) => bits(n).map((bit) => (bit ? 'a' : [97]))],
    ['fields that hold their own name', (n) => ({ [`k${String(n)}`]: `k${String(n)}` })],
    ['swapped names and values', (n) => bits(n).map((bit) => (bit ? { a: 'b' } : { b: 'a' }))],
    ['arrays that repeat their head', (n) => [n, [n]]],
  ])('keeps %s apart', (_, make) => {
    expect(new Set(count(16_384).map((n) => hash(make(n)))).size).toBeGreaterThan(16_370);
  });
});
