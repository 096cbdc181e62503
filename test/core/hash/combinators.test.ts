import { HashSet as EsfxHashSet } from '@esfx/collections-hashset';
import fc from 'fast-check';
import { uniq } from 'fp-ts/lib/Array.js';
import { describe, expect, it } from 'vitest';
import { checkLaws, Hash, HashSet } from '../../../src/core/index.js';
import { forAll } from '../model.js';

const lower = (text: string): string => text.toLowerCase();
const caseless = Hash.by(lower, Hash.string);
const point = Hash.struct({ x: Hash.number, y: Hash.number });

const letter = fc.constantFrom('a', 'A', 'b');
const number = fc.constantFrom(0, -0, 1, 0.5, NaN, 2 ** 40);
const letters = fc.array(letter, { maxLength: 3 });
const distinct = (texts: string[]): string => [...new Set(texts.map(lower))].sort().join();

function behavesAs<A>(name: string, instance: Hash<A>, values: fc.Arbitrary<A>, normalise: (value: A) => string): void {
  it(`${name} is lawful, and merges just what it should`, () => {
    forAll(
      fc.array(values, { minLength: 12, maxLength: 12 }),
      (samples) => {
        expect(checkLaws(instance, samples)).toBeUndefined();
        expect(new HashSet(samples, instance).size).toBe(new Set(samples.map(normalise)).size);
      },
      40,
    );
  });
}

describe('combinators', () => {
  behavesAs('number', Hash.number, number, String);
  behavesAs('string', Hash.string, letter, String);
  behavesAs('boolean', Hash.boolean, fc.boolean(), String);
  behavesAs('bigint', Hash.bigint, fc.constantFrom(0n, 1n, -1n, 2n ** 70n), String);
  behavesAs('by', caseless, letter, lower);
  behavesAs('nullable', Hash.nullable(caseless), fc.oneof(letter, fc.constantFrom(null, undefined)), (a) =>
    lower(String(a)),
  );
  behavesAs(
    'struct',
    Hash.struct({ n: Hash.number, text: caseless, list: Hash.structural }),
    fc.record({ n: number, text: letter, list: fc.array(fc.nat(0), { maxLength: 1 }), ignored: fc.nat() }),
    ({ n, text, list }) => [n, lower(text), list].join(),
  );
  behavesAs(
    'tuple',
    Hash.tuple(caseless, Hash.number),
    fc.tuple(letter, number),
    (pair) => `${lower(pair[0])}${String(pair[1])}`,
  );
  behavesAs('array', Hash.array(caseless), letters, (texts) => lower(Array.from(texts).join()));
  behavesAs('unorderedPair', Hash.unorderedPair(caseless), fc.tuple(letter, letter), (pair) =>
    pair.map(lower).sort().join(),
  );
  behavesAs(
    'set',
    Hash.set(caseless),
    fc.oneof(
      letters,
      letters.map((texts) => new Set(texts)),
    ),
    (texts) => distinct([...texts]),
  );
  behavesAs(
    'map',
    Hash.map(caseless, Hash.boolean),
    fc.array(fc.tuple(letter, fc.boolean()), { maxLength: 2 }).map((entries) => new Map(entries)),
    (map) => distinct([...map].map(String)),
  );

  it('gives the same object for the same arguments, and another for others', () => {
    const build = (): object[] => [
      Hash.struct({ x: Hash.number }),
      Hash.struct({ y: Hash.number }),
      Hash.struct({ x: caseless }),
      Hash.struct({}),
      Hash.tuple(Hash.number),
      Hash.tuple(Hash.number, Hash.number),
      Hash.by(lower),
      ...[Hash.array, Hash.nullable, Hash.set, Hash.unorderedPair].map((combinator) => combinator(caseless)),
      Hash.map(caseless, caseless),
    ];
    expect(new Set([...build(), ...build()]).size).toBe(build().length);
    expect(Hash.struct({ y: Hash.number, x: Hash.number })).toBe(point);
  });

  it('treats field names as data, whatever they contain', () => {
    for (const name of ['"]);throw 1;//', '#', '${1}', '\n', '__proto__', '', Symbol('field')]) {
      const instance = Hash.struct({ [name]: Hash.number });
      expect(new HashSet([{ [name]: 1 }, { [name]: 1 }, { [name]: 2 }], instance).size).toBe(2);
    }
  });

  it('reads the getters of a class instance', () => {
    class Polar {
      constructor(readonly radius: number) {}
      get x(): number {
        return this.radius;
      }
      get y(): number {
        return this.radius * 0;
      }
    }
    expect(new HashSet([{ x: 2, y: 0 }], point).has(new Polar(2))).toBe(true);
  });

  it('compares an identity field by reference', () => {
    const owner = { name: 'Ada' };
    const set = new HashSet([{ owner }], Hash.struct({ owner: Hash.identity }));
    expect([set.has({ owner }), set.has({ owner: { ...owner } })]).toEqual([true, false]);
  });

  it('lets untyped code look up null and undefined, as Set does', () => {
    for (const instance of [point, Hash.tuple(Hash.number), Hash.array(Hash.number), Hash.set(Hash.number)]) {
      const set = new HashSet<unknown>([[1], null], instance as Hash<unknown>);
      expect([set.has(null), set.has(undefined)]).toEqual([true, false]);
    }
  });

  it('compares primitives as Set does, unless they have a listed field', () => {
    const primitives = ['abc', 'abd', 1, 2, NaN, NaN, 0, -0, null, undefined];
    for (const instance of [point, Hash.tuple(Hash.string)]) {
      expect([...new HashSet<unknown>([{}, ...primitives], instance as Hash<unknown>)]).toEqual([
        {},
        ...new Set(primitives),
      ]);
    }
    expect(new HashSet(['abc', 'abd'], Hash.struct({ length: Hash.number })).size).toBe(1);
  });

  it('serves as an fp-ts Eq and an @esfx equaler', () => {
    const twins = [
      { x: 1, y: 2 },
      { x: 1, y: 2 },
    ];
    expect(uniq(point)(twins)).toHaveLength(1);
    expect(new EsfxHashSet(twins, point).size).toBe(1);
  });

  it('rejects what is not an instance', () => {
    expect(() => Hash.struct({ x: Number as never })).toThrow('Expected a Hash instance');
    expect(() => Hash.array(undefined as never)).toThrow('Expected a Hash instance');
    expect(() => Hash.by('id' as never)).toThrow('not a function');
    expect(() => new HashSet([], { equals: Object.is } as never)).toThrow('Expected a Hash instance');
  });
});

describe("the spread of a struct's hashes", () => {
  const { hash } = Hash.struct({ x: Hash.number, y: Hash.number });

  it.each<[string, (n: number) => { x: number; y: number }]>([
    ['a grid', (n) => ({ x: n >> 7, y: n & 127 })],
    ['one column', (n) => ({ x: 0, y: n - 8192 })],
    ['multiples of 16', (n) => ({ x: 0, y: n * 16 })],
    ['a diagonal', (n) => ({ x: n, y: n })],
  ])('keeps %s apart, and uses every low bit', (_, make) => {
    const hashes = Array.from({ length: 16_384 }, (_, n) => hash(make(n)));
    expect(new Set(hashes).size).toBeGreaterThan(16_340);
    expect(new Set(hashes.map((each) => each & 255)).size).toBe(256);
  });
});
