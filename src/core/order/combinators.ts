import { requireFunction } from '../hash/instance.js';
import type { Fields } from '../hash/kind.js';
import { intern } from '../intern.js';
import { type Order, requireOrder } from './instance.js';
import { compareArrays, natural } from './natural.js';

type Field = readonly [key: PropertyKey, order: Order<unknown>];

export function from<A>(compare: (a: A, b: A) => number): Order<A> {
  requireFunction(compare, 'The comparison');
  return intern([from, compare], () => ({ compare }));
}

export function by<A, B>(project: (value: A) => B, order: Order<B> = natural): Order<A> {
  requireFunction(project, 'The projection');
  return intern<Order<A>>([by, project, requireOrder(order)], () => ({
    compare: (a, b) => order.compare(project(a), project(b)),
  }));
}

export function reverse<A>(order: Order<A>): Order<A> {
  return intern<Order<A>>([reverse, requireOrder(order)], () => ({ compare: (a, b) => order.compare(b, a) }));
}

export function combine<A>(...orders: Order<A>[]): Order<A> {
  return intern<Order<A>>([combine, ...orders.map(requireOrder)], () => ({
    compare(a, b) {
      for (const order of orders) {
        const sign = order.compare(a, b);
        if (sign) return sign;
      }
      return 0;
    },
  }));
}

function orderOfFields(fields: readonly Field[]): Order<never> {
  const path = fields.flatMap(([key, order]) => [requireOrder(order), key]);
  return intern<Order<Fields>>([orderOfFields, ...path], () => ({
    compare(a, b) {
      for (const field of fields) {
        const sign = field[1].compare(a[field[0]], b[field[0]]);
        if (sign) return sign;
      }
      return 0;
    },
  }));
}

export function struct(orders: Readonly<Record<PropertyKey, Order<unknown>>>): Order<never> {
  const keys = [...Object.keys(orders), ...Object.getOwnPropertySymbols(orders)];
  return orderOfFields(keys.map((key) => [key, orders[key] as Order<unknown>]));
}

export function tuple(...orders: Order<unknown>[]): Order<never> {
  return orderOfFields(Array.from(orders.entries()));
}

export function array<A>(element: Order<A>): Order<ArrayLike<A>> {
  return intern<Order<ArrayLike<A>>>([array, requireOrder(element)], () => ({
    compare: (a, b) => compareArrays(element, a, b),
  }));
}

function nullishRank(value: unknown): number {
  return value === undefined ? 2 : Number(value === null);
}

export function nullable<A>(order: Order<A>): Order<A | null | undefined> {
  return intern<Order<A | null | undefined>>([nullable, requireOrder(order)], () => ({
    compare: (a, b) =>
      nullishRank(a) || nullishRank(b) ? Math.sign(nullishRank(a) - nullishRank(b)) : order.compare(a as A, b as A),
  }));
}
