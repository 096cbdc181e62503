import { withoutNegativeZero } from '../hash/identity.js';
import { chooseLookup } from '../hash/inherit.js';
import type { Hash } from '../hash/instance.js';
import { UNINDEXED } from '../hash/search.js';
import { KeyIndex } from './key-index.js';

/**
 * The first occurrence of each distinct item, in order. O(n).
 * The instance defaults to that of `items` if it is a hashed set, else to `Hash.structural`.
 *
 * @example
 * hashDistinct([[1], [2], [1]]); // [[1], [2]]
 * hashDistinct(users, Hash.struct({ id: Hash.number }));
 */
export function hashDistinct<A>(items: Iterable<A>, instance?: Hash<NoInfer<A>>): A[] {
  const index = new KeyIndex(chooseLookup(instance, items, 'Set'));
  const natives = new Set<A>();
  const distinct: A[] = [];
  for (const item of items) {
    const key = withoutNegativeZero(item);
    const found = index.search(key);
    if (found === UNINDEXED) {
      if (natives.size === natives.add(key).size) continue;
    } else {
      if (found > 0) continue;
      index.expect(key);
      index.append(key, ~found);
    }
    distinct.push(item);
  }
  return distinct;
}
