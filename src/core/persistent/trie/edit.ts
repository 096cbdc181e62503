import { canonical, flatten } from './build.js';
import {
  allocate,
  childIndex,
  childMapOf,
  copy,
  DIGIT_BITS,
  digitOf,
  entryIndex,
  entryMapOf,
  FLAT_LIMIT,
  HEADER,
  isFlat,
  type Node,
  sizeOf,
  type Width,
} from './node.js';
import { indexIn, matches, type Trie } from './read.js';

function writeEntry(node: unknown[], at: number, width: Width, hash: number, key: unknown, value: unknown): void {
  node[at] = hash;
  node[at + 1] = key;
  if (width === 3) node[at + 2] = value;
}

function withValue(node: Node, at: number, width: Width, value: unknown): Node {
  if (width === 2 || Object.is(node[at + 2], value)) return node;
  const result = node.slice();
  result[at + 2] = value;
  return result;
}

/** `bit` is 0 for a flat node. */
function withEntry(
  node: Node,
  at: number,
  bit: number,
  width: Width,
  hash: number,
  key: unknown,
  value: unknown,
): Node {
  const result = allocate(node.length + width, entryMapOf(node) | bit, childMapOf(node), sizeOf(node) + 1);
  copy(node, HEADER, at, result, HEADER);
  writeEntry(result, at, width, hash, key, value);
  copy(node, at, node.length, result, at + width);
  return result;
}

function withoutEntry(node: Node, at: number, bit: number, width: Width): Node {
  const result = allocate(node.length - width, entryMapOf(node) ^ bit, childMapOf(node), sizeOf(node) - 1);
  copy(node, HEADER, at, result, HEADER);
  copy(node, at + width, node.length, result, at);
  return result;
}

function withChild(node: Node, at: number, child: Node): Node {
  const previous = node[at] as Node;
  if (child === previous) return node;
  const result = node.slice();
  result[2] = sizeOf(node) + sizeOf(child) - sizeOf(previous);
  result[at] = child;
  return result;
}

/** Moves the entry for `bit` into a new child, which also gets the new entry. */
function pushDown(node: Node, bit: number, width: Width, hash: number, key: unknown, value: unknown): Node {
  const at = entryIndex(node, bit, width);
  const child = allocate(HEADER + 2 * width, 0, 0, 2);
  const goesFirst = hash < (node[at] as number);
  copy(node, at, at + width, child, goesFirst ? HEADER + width : HEADER);
  writeEntry(child, goesFirst ? HEADER : HEADER + width, width, hash, key, value);

  const after = childIndex(node, bit) + 1;
  const result = allocate(node.length - width + 1, entryMapOf(node) ^ bit, childMapOf(node) | bit, sizeOf(node) + 1);
  copy(node, HEADER, at, result, HEADER);
  copy(node, at + width, after, result, at);
  result[after - width] = child;
  copy(node, after, node.length, result, after - width + 1);
  return result;
}

/** Replaces the child for `bit` by the one entry that is left of it. */
function pullUp(node: Node, bit: number, width: Width, child: Node): Node {
  const at = entryIndex(node, bit, width);
  const gone = childIndex(node, bit);
  const result = allocate(node.length + width - 1, entryMapOf(node) | bit, childMapOf(node) ^ bit, sizeOf(node) - 1);
  copy(node, HEADER, at, result, HEADER);
  copy(child, HEADER, HEADER + width, result, at);
  copy(node, at, gone, result, at + width);
  copy(node, gone + 1, node.length, result, gone + width);
  return result;
}

/** Gives `node` itself if nothing changes. A stored key is never replaced by an equal one. */
export function insert(trie: Trie, node: Node, shift: number, hash: number, key: unknown, value: unknown): Node {
  const { width } = trie;
  const bit = 1 << digitOf(hash, shift);
  if (childMapOf(node) & bit) {
    const at = childIndex(node, bit);
    return withChild(node, at, insert(trie, node[at] as Node, shift + DIGIT_BITS, hash, key, value));
  }

  if (isFlat(node)) {
    let at = HEADER;
    for (; at < node.length && (node[at] as number) <= hash; at += width) {
      if (matches(trie, node, at, hash, key)) return withValue(node, at, width, value);
    }
    return canonical(withEntry(node, at, 0, width, hash, key, value), shift, width);
  }

  const at = entryIndex(node, bit, width);
  if (!(entryMapOf(node) & bit)) return withEntry(node, at, bit, width, hash, key, value);
  if (matches(trie, node, at, hash, key)) return withValue(node, at, width, value);
  return pushDown(node, bit, width, hash, key, value);
}

/** Gives `node` itself if the key is not there. */
export function remove(trie: Trie, node: Node, shift: number, hash: number, key: unknown): Node {
  const { width } = trie;
  if (isFlat(node)) {
    const at = indexIn(trie, node, HEADER, node.length, hash, key);
    return at < 0 ? node : withoutEntry(node, at, 0, width);
  }

  const bit = 1 << digitOf(hash, shift);
  let result = node;
  if (childMapOf(node) & bit) {
    const at = childIndex(node, bit);
    const child = remove(trie, node[at] as Node, shift + DIGIT_BITS, hash, key);
    result = sizeOf(child) === 1 ? pullUp(node, bit, width, child) : withChild(node, at, child);
  } else if (entryMapOf(node) & bit) {
    const at = entryIndex(node, bit, width);
    if (matches(trie, node, at, hash, key)) result = withoutEntry(node, at, bit, width);
  }
  return sizeOf(result) > FLAT_LIMIT ? result : flatten(result, width);
}
