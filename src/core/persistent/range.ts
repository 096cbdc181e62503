import { slice } from './tree/edit.js';
import type { Comparer, Node } from './tree/node.js';
import { rank } from './tree/read.js';

/**
 * The limits of a range in a sorted collection. A limit that is missing or `undefined` does not apply.
 *
 * @example
 * const teens: Bounds<number> = { gte: 13, lt: 20 };
 */
export interface Bounds<K> {
  /** Only keys after this one. */
  readonly gt?: K | undefined;
  /** Only this key and those after it. */
  readonly gte?: K | undefined;
  /** Only keys before this one. */
  readonly lt?: K | undefined;
  /** Only this key and those before it. */
  readonly lte?: K | undefined;
}

/** @internal */
export function range(order: Comparer, root: Node, { gt, gte, lt, lte }: Bounds<unknown>): Node {
  const rankOr = (unbounded: number, key: unknown, orEqual: boolean): number =>
    key === undefined ? unbounded : rank(order, root, key, orEqual);
  const from = Math.max(rankOr(0, gt, true), rankOr(0, gte, false));
  const to = Math.min(rankOr(root.size, lt, false), rankOr(root.size, lte, true));
  return slice(root, from, to);
}
