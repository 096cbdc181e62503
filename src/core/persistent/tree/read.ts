import { childAt, childrenOf, type Comparer, type Node } from './node.js';

/** Is given a leaf and the index of an entry in it. */
export type EntryReader<R> = (leaf: Node, at: number) => R;

/** The index of `key`, or the complement of the index at which it would go. */
export function search(order: Comparer, keys: readonly unknown[], key: unknown): number {
  let low = 0;
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const sign = order.compare(keys[middle], key);
    if (sign < 0) low = middle + 1;
    else if (sign > 0) high = middle;
    else return middle;
  }
  return ~low;
}

/** The index of the child in which `key` is, or would go. */
export function route(order: Comparer, branch: Node, key: unknown): number {
  const at = search(order, branch.keys, key);
  return at >= 0 ? at : Math.max(~at - 1, 0);
}

/** What `read` gives for the entry of `key`, if there is one. */
export function find<R>(order: Comparer, node: Node, key: unknown, read: EntryReader<R>): R | undefined {
  while (node.height) node = childAt(node, route(order, node, key));
  const at = search(order, node.keys, key);
  return at < 0 ? undefined : read(node, at);
}

/** How many keys are less than `key`, or with `orEqual`, not greater. */
export function rank(order: Comparer, node: Node, key: unknown, orEqual: boolean): number {
  let count = 0;
  while (node.height) {
    const at = route(order, node, key);
    for (let before = 0; before < at; before++) count += childAt(node, before).size;
    node = childAt(node, at);
  }
  const at = search(order, node.keys, key);
  return count + (at < 0 ? ~at : at + Number(orEqual));
}

/** What `read` gives for the entry at `index`, which is read as `Array.prototype.at` reads it. */
export function select<R>(node: Node, index: number, read: EntryReader<R>): R | undefined {
  index = Math.trunc(index) || 0;
  if (index < 0) index += node.size;
  if (index < 0 || index >= node.size) return undefined;

  while (node.height) {
    let at = 0;
    while (index >= childAt(node, at).size) index -= childAt(node, at++).size;
    node = childAt(node, at);
  }
  return read(node, index);
}

export function visit(node: Node, read: EntryReader<unknown>): void {
  if (node.height) for (const child of childrenOf(node)) visit(child, read);
  else for (let at = 0; at < node.size; at++) read(node, at);
}

export function* iterate<R>(root: Node, read: EntryReader<R>, backwards = false): Generator<R, undefined> {
  const pending = [root];
  for (let node; (node = pending.pop());) {
    const last = node.keys.length - 1;
    for (let step = 0; step <= last; step++) {
      if (node.height) pending.push(childAt(node, backwards ? step : last - step));
      else yield read(node, backwards ? last - step : step);
    }
  }
}
