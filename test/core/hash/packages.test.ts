// The value types of real packages as keys, under the default instance.
import { Temporal } from '@js-temporal/polyfill';
import Big from 'big.js';
import { BigNumber } from 'bignumber.js';
import BN from 'bn.js';
import { Long, ObjectId } from 'bson';
import dayjs from 'dayjs';
import { Decimal } from 'decimal.js';
import { Chunk, Data, Option } from 'effect';
import { DateTime, Duration, Interval } from 'luxon';
import moment from 'moment';
import { Temporal as Polyfill } from 'temporal-polyfill';
import { describe, expect, it } from 'vitest';
import { URI } from 'vscode-uri';
import { checkLaws, Hash, HashSet, ImmutableHashSet } from '../../../src/core/index.js';
import { type Specimen, SPECIMENS } from '../../analysis/models/specimens.js';

const { equals, hash } = Hash.structural;
const verdicts = (a: unknown, b: unknown): boolean[] => [
  equals(a, b),
  equals(b, a),
  new HashSet([a]).has(b),
  new ImmutableHashSet([{ a }]).has({ a: b }),
];
const [EQUAL, UNEQUAL] = [Array(4).fill(true), Array(4).fill(false)];

async function makerOf({ from, names: [name = ''], make }: Specimen): Promise<(index: 0 | 1) => object> {
  const module = (from === undefined ? globalThis : await import(/* @vite-ignore */ from)) as { default?: object };
  const path = (name || 'default').split('.');
  const named = path.reduce<unknown>((owner, key) => Reflect.get(Object(owner) as object, key), module);
  return (index) => make(index, named as never);
}

const modelled = await Promise.all(SPECIMENS.map(async (each) => ({ ...each, make: await makerOf(each) })));

describe('each value type that the linter models', () => {
  it.for(modelled)('is compared and hashed by value: $type of $from', ({ type, make }) => {
    expect(verdicts(make(0), make(0))).toEqual(EQUAL);
    expect(verdicts(make(0), make(1))).toEqual(UNEQUAL);
    // These two specimens are one instant in two zones, and only the instant is hashed.
    expect(hash(make(0)) === hash(make(1))).toBe(type === 'Temporal.ZonedDateTime');
  });

  it('can share a set with all the others', () => {
    class Private {
      readonly #code = 1;
      equals(other: Private): boolean {
        return this.#code === other.#code;
      }
    }
    const others = () => [new Private(), Data.struct({ a: 1 }), Duration.fromMillis(1), Long.fromInt(5)];
    const all = () => [...modelled.flatMap(({ make }) => [make(0), make(1)]), ...others()];
    const set = new HashSet<unknown>(all());
    expect(all().filter((value) => !set.has(value))).toEqual([]);
    expect(checkLaws(Hash.structural, all())).toBeUndefined();
  });
});

describe('the default instance', () => {
  const zoned = (zone: string) => Temporal.ZonedDateTime.from(`2020-01-01T00:00[${zone}]`);
  const interval = (end: number) => Interval.fromDateTimes(new Date(0), new Date(end));
  class Point extends Data.Class<{ x: number }> {}

  it.each<[string, unknown, unknown]>([
    ['a time zone and its alias', zoned('Asia/Calcutta'), zoned('Asia/Kolkata')],
    ['dates of two polyfills', Temporal.PlainDate.from('2020-01-01'), Polyfill.PlainDate.from('2020-01-01')],
    ['moments in different zones', moment(5).utcOffset(60), moment.utc(5)],
    ['decimals that print differently', new (Decimal.clone({ toExpPos: 1 }))(1000), new Decimal('1e3')],
    ['the zeros of decimal.js', new Decimal(0), new Decimal('-0')],
    ['the zeros of big.js', new Big(0), new Big('-0')],
    ['infinities', new BigNumber(Infinity), new BigNumber(1).div(0)],
    ['numbers of bn.js with spare words', new BN(1).shln(90).shrn(90), new BN(1)],
    ['signed and unsigned longs', Long.fromInt(5, true), Long.fromInt(5)],
    ['durations', Duration.fromObject({ days: 1, hours: 0 }), Duration.fromObject({ days: 1 })],
    ['intervals', interval(1), interval(1)],
    ['two spellings of a Uri', URI.parse('file:///C:/a'), URI.parse('file:///c%3A/a')],
    ["effect's structs", Data.struct({ x: 1, y: Option.some(2) }), Data.struct({ y: Option.some(2), x: 1 })],
    ["effect's tuples", Data.tuple(1, Chunk.make(2)), Data.tuple(1, Chunk.make(2))],
    ["effect's classes", new Point({ x: 1 }), new Point({ x: 1 })],
  ])('merges %s', (_, a, b) => {
    expect(verdicts(a, b)).toEqual(EQUAL);
  });

  class Money extends BN {}

  it.each<[string, unknown, unknown]>([
    ['a date and its midnight', Polyfill.PlainDate.from('2020-01-01'), Polyfill.PlainDateTime.from('2020-01-01')],
    ["luxon's zones", DateTime.fromMillis(5, { zone: 'UTC' }), DateTime.fromMillis(5, { zone: 'UTC+1' })],
    ['one time in two packages', dayjs(5), moment(5)],
    ['one number in two packages', new Big(1), new BigNumber(1)],
    ['an id and its text', new ObjectId('a'.repeat(24)), 'a'.repeat(24)],
    ['invalid times of luxon', DateTime.invalid('why'), DateTime.invalid('why')],
    ['invalid times of dayjs', dayjs(NaN), dayjs(NaN)],
    ['decimals that are not numbers', new BigNumber(NaN), new BigNumber(NaN)],
    ['opposite infinities', new BigNumber(Infinity), new BigNumber(-Infinity)],
    ['objects of a subclass, which may hide state', new Money(1), new Money(1)],
    ["effect's structs whose hashes collide", Data.struct({ x: 1, y: 2 }), Data.struct({ x: 2, y: 1 })],
    ['frozen values that cannot keep their text', Object.freeze(URI.file('/a')), Object.freeze(URI.file('/a'))],
  ])('tells apart %s', (_, a, b) => {
    expect(verdicts(a, b)).toEqual(UNEQUAL);
    expect(verdicts(a, a)).toEqual(EQUAL);
  });

  it('does not let invalid values collide', () => {
    expect(hash(DateTime.invalid('why'))).not.toBe(hash(DateTime.invalid('why')));
  });

  it('leaves a subclass its own equals', () => {
    class BySecond extends ObjectId {
      override equals(other: ObjectId): boolean {
        return this.getTimestamp().getTime() === other.getTimestamp().getTime();
      }
    }
    expect(verdicts(new BySecond('0'.repeat(24)), new BySecond(`${'0'.repeat(23)}1`))).toEqual(EQUAL);
  });
});

describe('classes that have only `equals`', () => {
  class Name {
    constructor(readonly text: string) {}
    equals(other: Name): boolean {
      return this.text.toLowerCase() === other.text.toLowerCase();
    }
  }
  class Alias {
    constructor(readonly text: string) {}
    equals(other: Name): boolean {
      return this.text.toUpperCase() === other.text.toUpperCase();
    }
  }
  class Anything {
    readonly text = 'b';
    equals(): boolean {
      return true;
    }
  }

  it('are unequal if one throws at the other', () => {
    expect(verdicts(new Name('a'), { equals: () => true })).toEqual(UNEQUAL);
  });

  it('are equal only if both say so', () => {
    expect(verdicts(new Name('a'), new Anything())).toEqual(UNEQUAL);
    expect(verdicts(new Name('a'), new Alias('A'))).toEqual(EQUAL);
  });

  it('still throw among themselves, where a throw is a fault', () => {
    expect(() => new HashSet([new Name('a'), new Name(null as never)])).toThrow(TypeError);
  });
});
