import {
  branchOf,
  childAt,
  childrenOf,
  type Comparer,
  EMPTY_MAP,
  EMPTY_SET,
  MAX_KEYS,
  MIN_KEYS,
  type Node,
  nodeOf,
  partOf,
  partsOf,
  rootOf,
} from './node.js';
import { type EntryReader, route, search, visit } from './read.js';

// These copy to the exact size. `splice` on a copy would leave spare capacity in every node.

function inserted(list: readonly unknown[], at: number, item: unknown): unknown[] {
  const result = new Array<unknown>(list.length + 1);
  for (let index = 0; index < list.length; index++) result[index < at ? index : index + 1] = list[index];
  result[at] = item;
  return result;
}

function removed(list: readonly unknown[], at: number): unknown[] {
  const result = new Array<unknown>(list.length - 1);
  for (let index = 0; index < result.length; index++) result[index] = list[index < at ? index : index + 1];
  return result;
}

function replaced(list: readonly unknown[], at: number, item: unknown): readonly unknown[] {
  if (Object.is(list[at], item)) return list;
  const result = list.slice();
  result[at] = item;
  return result;
}

function withChild(branch: Node, at: number, child: Node): Node {
  return {
    keys: replaced(branch.keys, at, child.keys[0]),
    items: replaced(childrenOf(branch), at, child),
    height: branch.height,
    size: branch.size + child.size - childAt(branch, at).size,
  };
}

function withChildren(branch: Node, at: number, count: number, replacements: readonly Node[]): Node {
  const children = childrenOf(branch);
  return branchOf(children.slice(0, at).concat(replacements, children.slice(at + count)));
}

/** The result may have one key too many. */
function insertBelow(order: Comparer, node: Node, key: unknown, value: unknown): Node {
  if (node.height) {
    const at = route(order, node, key);
    const child = insertBelow(order, childAt(node, at), key, value);
    if (child === childAt(node, at)) return node;
    return child.keys.length > MAX_KEYS ? withChildren(node, at, 1, partsOf(child)) : withChild(node, at, child);
  }

  const at = search(order, node.keys, key);
  if (at < 0) return nodeOf(inserted(node.keys, ~at, key), node.items && inserted(node.items, ~at, value), 0);
  const values = node.items && replaced(node.items, at, value);
  return values === node.items ? node : nodeOf(node.keys, values, 0);
}

/** Gives `root` itself if nothing changes. A stored key is never replaced by an equal one. */
export function insert(order: Comparer, root: Node, key: unknown, value: unknown): Node {
  return rootOf(insertBelow(order, root, key, value));
}

/** The result may have too few keys. If it is empty, it is a leaf. */
function removeBelow(order: Comparer, node: Node, key: unknown): Node {
  if (!node.height) {
    const at = search(order, node.keys, key);
    return at < 0 ? node : nodeOf(removed(node.keys, at), node.items && removed(node.items, at), 0);
  }

  const at = route(order, node, key);
  const child = removeBelow(order, childAt(node, at), key);
  if (child === childAt(node, at)) return node;
  const isOnlyChild = node.keys.length === 1;
  if (child.size === 0) return isOnlyChild ? child : withChildren(node, at, 1, []);
  if (isOnlyChild || child.keys.length >= MIN_KEYS) return withChild(node, at, child);

  const [left, right] = at ? [childAt(node, at - 1), child] : [child, childAt(node, 1)];
  const joined = nodeOf(left.keys.concat(right.keys), left.items?.concat(right.items), child.height);
  return withChildren(node, Math.max(at - 1, 0), 2, partsOf(joined));
}

/** Gives `root` itself if the key is not there. */
export function remove(order: Comparer, root: Node, key: unknown): Node {
  return rootOf(removeBelow(order, root, key));
}

function sliceBelow(node: Node, from: number, to: number): Node {
  if (from <= 0 && to >= node.size) return node;
  if (!node.height) return partOf(node, Math.max(from, 0), to);

  const kept: Node[] = [];
  let start = 0;
  for (const child of childrenOf(node)) {
    if (start < to && start + child.size > from) kept.push(sliceBelow(child, from - start, to - start));
    start += child.size;
  }
  return branchOf(kept);
}

/** The entries from one index up to another. It shares all but its two edges with `root`. */
export function slice(root: Node, from: number, to: number): Node {
  if (root.size === 0) return root;
  return from < to ? rootOf(sliceBelow(root, from, to)) : emptyLike(root);
}

function emptyLike(node: Node): Node {
  while (node.height) node = childAt(node, 0);
  return node.items ? EMPTY_MAP : EMPTY_SET;
}

/** Gives `root` itself if every entry stays. It compares nothing. */
export function filter(root: Node, keep: EntryReader<unknown>): Node {
  const keys: unknown[] = [];
  const values: unknown[] | undefined = emptyLike(root).items && [];
  visit(root, (leaf, at) => {
    if (!keep(leaf, at)) return;
    keys.push(leaf.keys[at]);
    values?.push(leaf.items?.[at]);
  });
  return keys.length === root.size ? root : rootOf(nodeOf(keys, values, 0));
}

/** Shares its keys with `node`, and gives back every subtree in which nothing changed. */
export function mapValues(node: Node, change: EntryReader<unknown>): Node {
  const before = node.items ?? [];
  const items = before.map((item, at) => (node.height ? mapValues(item as Node, change) : change(node, at)));
  return items.every((item, at) => Object.is(item, before[at])) ? node : { ...node, items };
}

/** The tree of keys in any order, with their values if it is a map's. The first of equal keys stays, with the last value. */
export function build(order: Comparer, keys: readonly unknown[], values?: readonly unknown[]): Node {
  // Sorting positions lets the order place `undefined`, which `sort` would move to the end without asking.
  const positions = keys.map((_, at) => at).sort((a, b) => order.compare(keys[a], keys[b]));
  const sortedKeys: unknown[] = [];
  const sortedValues: unknown[] | undefined = values && [];
  for (const at of positions) {
    if (sortedKeys.length === 0 || order.compare(sortedKeys.at(-1), keys[at])) sortedKeys.push(keys[at]);
    if (sortedValues) sortedValues[sortedKeys.length - 1] = values?.[at];
  }
  return rootOf(nodeOf(sortedKeys, sortedValues, 0));
}
