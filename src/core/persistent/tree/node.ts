/**
 * A node of a persistent B+ tree. Every leaf is at the same depth, and only a root may be empty.
 *
 * A node has between `MIN_KEYS` and `MAX_KEYS` keys, except along the two edges of the tree, where a range may have cut
 * it shorter.
 */
export interface Node {
  /** In a leaf, its keys. In a branch, the least key of each child. */
  readonly keys: readonly unknown[];
  /** In a branch, its children. In a map's leaf, its values. A set's leaf has none. */
  readonly items: readonly unknown[] | undefined;
  /** 0 for a leaf. */
  readonly height: number;
  /** The number of entries at or below it. */
  readonly size: number;
}

export interface Comparer {
  compare(a: unknown, b: unknown): number;
}

export const MAX_KEYS = 32;
export const MIN_KEYS = 8;

export const EMPTY_SET: Node = { keys: [], items: undefined, height: 0, size: 0 };
export const EMPTY_MAP: Node = { keys: [], items: [], height: 0, size: 0 };

export function childrenOf(branch: Node): readonly Node[] {
  return branch.items as readonly Node[];
}

export function childAt(branch: Node, at: number): Node {
  return childrenOf(branch)[at] as Node;
}

export function nodeOf(keys: readonly unknown[], items: readonly unknown[] | undefined, height: number): Node {
  let size = height ? 0 : keys.length;
  if (height) for (const child of items as readonly Node[]) size += child.size;
  return { keys, items, height, size };
}

export function branchOf(children: readonly Node[]): Node {
  const keys = children.map((child) => child.keys[0]);
  return nodeOf(keys, children, (children[0] as Node).height + 1);
}

/** The part of a node from one of its keys up to another. */
export function partOf(node: Node, from: number, to: number): Node {
  return nodeOf(node.keys.slice(from, to), node.items?.slice(from, to), node.height);
}

/** Cuts an oversized node into the fewest even parts that fit. */
export function partsOf(node: Node): Node[] {
  const { length } = node.keys;
  if (length <= MAX_KEYS) return [node];
  const count = Math.ceil(length / MAX_KEYS);
  const boundary = (part: number): number => Math.floor((part * length) / count);
  return Array.from({ length: count }, (_, part) => partOf(node, boundary(part), boundary(part + 1)));
}

/** Makes a root of a node that may have any number of keys. */
export function rootOf(node: Node): Node {
  while (node.keys.length > MAX_KEYS) node = branchOf(partsOf(node));
  while (node.height && node.keys.length === 1) node = childAt(node, 0);
  return node;
}
