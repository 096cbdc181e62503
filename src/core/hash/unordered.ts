import { intern } from '../intern.js';
import { HashSet } from '../mutable/hash-set.js';
import { nullable, tuple } from './combinators.js';
import { type Hash, requireInstance } from './instance.js';
import { spread } from './mix.js';

export function set<A>(element: Hash<A>): Hash<Iterable<A>> {
  return intern([set, requireInstance(element)], () => {
    // A native set or an array may hold twins, which must count once in the hash as they do in equality.
    const distinct = (items: Iterable<A>): HashSet<A> =>
      items instanceof HashSet && items.instance === element ? (items as HashSet<A>) : new HashSet(items, element);

    return nullable<Iterable<A>>({
      equals(a, b) {
        const left = distinct(a);
        const right = distinct(b);
        return left.size === right.size && left.isSubsetOf(right);
      },
      hash(items) {
        let sum = 0;
        for (const item of distinct(items)) sum = (sum + spread(element.hash(item))) | 0;
        return sum;
      },
    });
  });
}

export function map<K, V>(key: Hash<K>, value: Hash<V>): Hash<Iterable<readonly [K, V]>> {
  return set(tuple(key as Hash<unknown>, value as Hash<unknown>) as Hash<readonly [K, V]>);
}
