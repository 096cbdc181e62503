import {
  allocate,
  append,
  childAt,
  childMapOf,
  copy,
  countBits,
  DIGIT_BITS,
  digitOf,
  EMPTY,
  entryIndex,
  entryMapOf,
  FLAT_LIMIT,
  flatOf,
  HASH_BITS,
  HEADER,
  type Node,
  sizeOf,
  type Width,
} from './node.js';
import { indexIn, type Trie, visit } from './read.js';

/** A flat node of the entries in `list[from..to)`, sorted by hash. It keeps the order of equal hashes. */
export function sortedFlat(list: Node, from: number, to: number, width: Width): Node {
  const node = allocate(HEADER + to - from, 0, 0, (to - from) / width);
  for (let end = HEADER; from < to; from += width, end += width) {
    let at = end;
    for (; at > HEADER && (node[at - width] as number) > (list[from] as number); at -= width) {
      copy(node, at - width, at, node, at);
    }
    copy(list, from, from + width, node, at);
  }
  return node;
}

/** The flat form of a branch that has become too small to be one. */
export function flatten(branch: Node, width: Width): Node {
  const list: unknown[] = [];
  visit(branch, width, (node, at) => {
    append(list, node, at, width);
  });
  return sortedFlat(list, 0, list.length, width);
}

/** New contents for some of the digits of a branch, each as a node of any size. */
export class Patch {
  readonly #nodes = new Array<Node>(32);
  #bits = 0;

  set(bit: number, node: Node): this {
    this.#nodes[31 - Math.clz32(bit)] = node;
    this.#bits |= bit;
    return this;
  }

  #get(bit: number): Node {
    return this.#nodes[31 - Math.clz32(bit)] as Node;
  }

  /** A branch even if it is too small to be canonical. It reads none of the children that it keeps. */
  toBranch(base: Node, width: Width): Node {
    let entryMap = entryMapOf(base) & ~this.#bits;
    let childMap = childMapOf(base) & ~this.#bits;
    let total = sizeOf(base) - countBits(entryMapOf(base) & this.#bits);
    for (let bits = this.#bits; bits; bits &= bits - 1) {
      const bit = bits & -bits;
      const size = sizeOf(this.#get(bit));
      if (size === 1) entryMap |= bit;
      if (size > 1) childMap |= bit;
      total += size - (childMapOf(base) & bit ? sizeOf(childAt(base, bit)) : 0);
    }

    const result = allocate(HEADER + countBits(entryMap) * width + countBits(childMap), entryMap, childMap, total);
    for (let bits = entryMap, at = HEADER; bits; bits &= bits - 1, at += width) {
      const bit = bits & -bits;
      const from = this.#bits & bit ? HEADER : entryIndex(base, bit, width);
      copy(this.#bits & bit ? this.#get(bit) : base, from, from + width, result, at);
    }
    for (let bits = childMap | childMapOf(base), at = result.length, from = base.length; bits; bits &= bits - 1) {
      const bit = bits & -bits;
      if (childMapOf(base) & bit) from--;
      if (childMap & bit) result[--at] = this.#bits & bit ? this.#get(bit) : base[from];
    }
    return result;
  }

  /** `base` is a branch, or `EMPTY`. */
  applyTo(base: Node, width: Width): Node {
    const branch = this.toBranch(base, width);
    return sizeOf(branch) > FLAT_LIMIT ? branch : flatten(branch, width);
  }
}

/** A flat node as a branch, which is canonical if the node has outgrown `FLAT_LIMIT`. */
export function split(flat: Node, shift: number, width: Width): Node {
  let bits = 0;
  for (let at = HEADER; at < flat.length; at += width) bits |= 1 << digitOf(flat[at] as number, shift);

  const patch = new Patch();
  for (; bits; bits &= bits - 1) {
    const bit = bits & -bits;
    const list: unknown[] = [];
    for (let at = HEADER; at < flat.length; at += width) {
      if (1 << digitOf(flat[at] as number, shift) === bit) append(list, flat, at, width);
    }
    patch.set(bit, canonical(flatOf(list, 0, list.length, width), shift + DIGIT_BITS, width));
  }
  return patch.toBranch(EMPTY, width);
}

/** Splits a flat node if it is too large to be one at its depth. */
export function canonical(flat: Node, shift: number, width: Width): Node {
  return sizeOf(flat) > FLAT_LIMIT && shift < HASH_BITS ? split(flat, shift, width) : flat;
}

/** Of equal keys, the first stays, with the last one's value. */
function buildFlat(trie: Trie, list: Node, from: number, to: number): Node {
  const { width } = trie;
  const node = sortedFlat(list, from, to, width);
  let at = HEADER + width;
  while (at < node.length && node[at] !== node[at - width]) at += width;
  if (at >= node.length) return node;

  const distinct: unknown[] = [];
  for (at = HEADER; at < node.length; at += width) {
    const twin = indexIn(trie, distinct, 0, distinct.length, node[at] as number, node[at + 1]);
    if (twin < 0) append(distinct, node, at, width);
    else if (width === 3) distinct[twin + 2] = node[at + 2];
  }
  return flatOf(distinct, 0, distinct.length, width);
}

/** One pass of a stable radix sort per level, from `list` into `spare` and back, so each node is allocated once. */
function buildRange(trie: Trie, list: unknown[], spare: unknown[], from: number, to: number, shift: number): Node {
  const { width } = trie;
  if (to - from <= FLAT_LIMIT * width || shift >= HASH_BITS) return buildFlat(trie, list, from, to);

  const cursors = new Array<number>(32).fill(0);
  for (let at = from; at < to; at += width) (cursors[digitOf(list[at] as number, shift)] as number) += width;
  for (let digit = 0, start = from; digit < 32; digit++) {
    const length = cursors[digit] as number;
    cursors[digit] = start;
    start += length;
  }
  for (let at = from; at < to; at += width) {
    const digit = digitOf(list[at] as number, shift);
    copy(list, at, at + width, spare, cursors[digit] as number);
    (cursors[digit] as number) += width;
  }

  const patch = new Patch();
  for (let digit = 0, start = from; digit < 32; digit++) {
    const end = cursors[digit] as number;
    if (end > start) patch.set(1 << digit, buildRange(trie, spare, list, start, end, shift + DIGIT_BITS));
    start = end;
  }
  return patch.applyTo(EMPTY, width);
}

/** Beyond this length, one list costs more to grow and to sort than a list per first digit does. */
const LONG_LIST = 3072;

/** Collects entries, which may repeat keys, and then builds their trie at once. */
export class Batch {
  readonly #width: Width;
  readonly #list: unknown[] = [];
  #byDigit: unknown[][] | undefined;

  constructor(width: Width) {
    this.#width = width;
  }

  add(hash: number, key: unknown, value: unknown): void {
    const list = this.#byDigit?.[digitOf(hash, 0)] ?? this.#list;
    if (this.#width === 3) list.push(hash, key, value);
    else list.push(hash, key);
    if (this.#byDigit || list.length < LONG_LIST) return;

    this.#byDigit = Array.from({ length: 32 }, () => []);
    for (let at = 0; at < list.length; at += this.#width) this.add(list[at] as number, list[at + 1], list[at + 2]);
  }

  /** Call it once: it overwrites what was collected. */
  build(trie: Trie): Node {
    const buildList = (list: unknown[], shift: number): Node =>
      buildRange(trie, list, list.slice(), 0, list.length, shift);
    if (!this.#byDigit) return buildList(this.#list, 0);

    const patch = new Patch();
    this.#byDigit.forEach((list, digit) => patch.set(1 << digit, buildList(list, DIGIT_BITS)));
    return patch.applyTo(EMPTY, this.#width);
  }
}
