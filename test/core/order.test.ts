import fc from 'fast-check';
import { Ord } from 'fp-ts/lib/string.js';
import { describe, expect, it } from 'vitest';
import { checkLaws, Order, SortedSet } from '../../src/core/index.js';
import { forAll } from './model.js';

const length = (text: string): number => text.length;

function ascends<A>(name: string, order: Order<A>, ascending: A[]): void {
  it(`${name} is lawful, and sorts as it should`, () => {
    expect(checkLaws(order, ascending)).toBeUndefined();
    forAll(
      fc.shuffledSubarray(ascending, { minLength: ascending.length }),
      (shuffled) => {
        expect([...new SortedSet(shuffled, order)]).toEqual(ascending);
      },
      10,
    );
  });
}

describe('Order', () => {
  ascends('number', Order.number, [-Infinity, -1, 0, 0.5, 9, 10, Infinity, NaN]);
  ascends('string', Order.string, ['', '10', '9', 'B', 'a', 'ab']);
  ascends('boolean', Order.boolean, [false, true]);
  ascends('bigint', Order.bigint, [-1n, 2n ** 70n, 2n ** 70n + 1n]);
  ascends('date', Order.date, [new Date(-1), new Date(0), new Date(NaN)]);
  ascends('natural', Order.natural, [[], [1], [1, 'a'], [1, 'b'], [2]]);
  ascends(
    'from',
    Order.from((a: number, b: number) => b - a),
    [2, 1],
  );
  ascends('by', Order.by(length), ['z', 'aa']);
  ascends('reverse', Order.reverse(Order.string), ['b', 'a']);
  ascends('combine', Order.combine(Order.by(length), Order.string), ['a', 'z', 'aa']);
  ascends('struct', Order.struct({ y: Order.number, x: Order.number }), [
    { x: 2, y: 1 },
    { x: 1, y: 2 },
    { x: 2, y: 2 },
  ]);
  ascends('tuple', Order.tuple(Order.number, Order.reverse(Order.string)), [
    [1, 'b'],
    [1, 'a'],
    [2, 'c'],
  ]);
  ascends('array', Order.array(Order.reverse(Order.number)), [[], [2], [2, 1], [1]]);
  ascends('nullable', Order.nullable(Order.number), [1, NaN, null, undefined]);
  ascends('an fp-ts Ord', Ord, ['a', 'b']);
  ascends('an Intl.Collator', new Intl.Collator('en'), ['a', 'B']);

  it('ties the two zeros', () => {
    expect(Order.number.compare(-0, 0)).toBe(0);
  });

  it('refuses to compare different types naturally', () => {
    expect(() => Order.natural.compare(1, '1')).toThrow('no natural order between number and string');
  });

  it('gives the same object for the same arguments, in the same order', () => {
    const xy = () => Order.struct({ x: Order.number, y: Order.by(length) });
    expect(xy()).toBe(xy());
    expect(xy()).not.toBe(Order.struct({ y: Order.by(length), x: Order.number }));
  });
});
