/**
 * A node of a CHAMP trie, as one array so that a step down costs one object:
 *
 *     [entryMap, childMap, size, ...entries, ...children in reverse]
 *
 * An entry is `hash, key` in a set and `hash, key, value` in a map; `width` says which. Keeping the hash means that a
 * key is hashed once in its life, and that a miss seldom touches a key.
 *
 * A branch has a bit in one of its maps for each five-bit digit in use. A flat node has neither map, and lists its
 * entries in order of hash. The form is canonical: a node is flat exactly if it has at most `FLAT_LIMIT` entries or the
 * hash has no digits left, and a child has at least two entries.
 */
export type Node = readonly unknown[];
export type Width = 2 | 3;

export const HEADER = 3;
export const DIGIT_BITS = 5;
export const HASH_BITS = 30;
export const FLAT_LIMIT = 4;

/** Stands for "no entry" where `undefined` could be a key or a value. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol('absent');

/** Every node comes from here, so that the engine gives them all one exact-sized representation. */
export function allocate(length: number, entryMap: number, childMap: number, size: number): unknown[] {
  const node = new Array<unknown>(length);
  node[0] = entryMap;
  node[1] = childMap;
  node[2] = size;
  return node;
}

export const EMPTY: Node = /* @__PURE__ */ allocate(HEADER, 0, 0, 0);

export function entryMapOf(node: Node): number {
  return node[0] as number;
}

export function childMapOf(node: Node): number {
  return node[1] as number;
}

export function sizeOf(node: Node): number {
  return node[2] as number;
}

export function isFlat(node: Node): boolean {
  return (entryMapOf(node) | childMapOf(node)) === 0;
}

export function digitOf(hash: number, shift: number): number {
  return (hash >>> shift) & 31;
}

export function countBits(bits: number): number {
  bits = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Where the entry for `bit` starts, or would start. */
export function entryIndex(node: Node, bit: number, width: Width): number {
  return HEADER + countBits(entryMapOf(node) & ~-bit) * width;
}

export function childIndex(node: Node, bit: number): number {
  return node.length - 1 - countBits(childMapOf(node) & ~-bit);
}

export function childAt(node: Node, bit: number): Node {
  return node[childIndex(node, bit)] as Node;
}

/** Where the entries end and the children start. */
export function entriesEnd(node: Node): number {
  return node.length - countBits(childMapOf(node));
}

export function copy(source: Node, from: number, to: number, target: unknown[], at: number): void {
  while (from < to) target[at++] = source[from++];
}

export function append(list: unknown[], source: Node, from: number, count: number): void {
  while (count-- > 0) list.push(source[from++]);
}

/** A flat node of the entries in `source[from..to)`, which must be in order of hash. */
export function flatOf(source: Node, from: number, to: number, width: Width): Node {
  const node = allocate(HEADER + to - from, 0, 0, (to - from) / width);
  copy(source, from, to, node, HEADER);
  return node;
}
