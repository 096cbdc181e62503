import { canonical, Patch, sortedFlat, split } from './build.js';
import {
  ABSENT,
  append,
  childAt,
  childMapOf,
  DIGIT_BITS,
  EMPTY,
  entryIndex,
  entryMapOf,
  flatOf,
  HEADER,
  isFlat,
  type Node,
  sizeOf,
  type Width,
} from './node.js';
import { type EntryReader, indexIn, type Trie } from './read.js';

/** Which keys a binary operation keeps: those only on the left, only on the right, and on both sides. */
export interface Operation {
  readonly left: boolean;
  readonly right: boolean;
  readonly both: boolean;
  /** The value for a key that is on both sides. Without it the left one stays. */
  readonly resolve?: (left: never, right: never, key: never) => unknown;
  /** Whether `resolve` must also see the entries of subtrees that the two sides share. */
  readonly visitsShared?: boolean;
}

export const UNION: Operation = { left: true, right: true, both: true };
export const INTERSECTION: Operation = { left: false, right: false, both: true };
export const DIFFERENCE: Operation = { left: true, right: false, both: false };
export const SYMMETRIC_DIFFERENCE: Operation = { left: true, right: true, both: false };

/** What a branch holds under one digit, as a node. */
function under(branch: Node, bit: number, width: Width): Node {
  if (childMapOf(branch) & bit) return childAt(branch, bit);
  if (!(entryMapOf(branch) & bit)) return EMPTY;
  const at = entryIndex(branch, bit, width);
  return flatOf(branch, at, at + width, width);
}

/**
 * The digits under which two branches hold the very same child or entry.
 * Unlike `===`, `Object.is` answers for two references to one object without loading that object into the cache.
 */
function sharedDigits(a: Node, b: Node, width: Width): number {
  let shared = 0;
  let left = a.length - 1;
  let right = b.length - 1;
  for (let bits = childMapOf(a) | childMapOf(b); bits; bits &= bits - 1) {
    const bit = bits & -bits;
    if (childMapOf(a) & childMapOf(b) & bit && Object.is(a[left], b[right])) shared |= bit;
    if (childMapOf(a) & bit) left--;
    if (childMapOf(b) & bit) right--;
  }
  for (let bits = entryMapOf(a) & entryMapOf(b); bits; bits &= bits - 1) {
    const bit = bits & -bits;
    left = entryIndex(a, bit, width);
    right = entryIndex(b, bit, width);
    if (Object.is(a[left + 1], b[right + 1]) && (width === 2 || Object.is(a[left + 2], b[right + 2]))) shared |= bit;
  }
  return shared;
}

function combineFlat(trie: Trie, a: Node, b: Node, shift: number, operation: Operation): Node {
  const { width } = trie;
  const list: unknown[] = [];
  let changed = false;
  let unmatched = sizeOf(b);

  for (let at = HEADER; at < a.length; at += width) {
    const twin = indexIn(trie, b, HEADER, b.length, a[at] as number, a[at + 1]);
    if (twin >= 0) unmatched--;
    if (!(twin < 0 ? operation.left : operation.both)) {
      changed = true;
      continue;
    }
    append(list, a, at, width);
    if (twin < 0 || !operation.resolve) continue;
    const value = operation.resolve(a[at + 2] as never, b[twin + 2] as never, a[at + 1] as never);
    changed ||= !Object.is(value, a[at + 2]);
    list[list.length - 1] = value;
  }

  if (operation.right && unmatched > 0) {
    changed = true;
    for (let at = HEADER; at < b.length; at += width) {
      if (indexIn(trie, a, HEADER, a.length, b[at] as number, b[at + 1]) < 0) append(list, b, at, width);
    }
  }
  return changed ? canonical(sortedFlat(list, 0, list.length, width), shift, width) : a;
}

/** Walks two tries together and skips what they share. Keys come from `a`, and it gives `a` if nothing changes. */
export function combine(trie: Trie, a: Node, b: Node, shift: number, operation: Operation): Node {
  if (a === b && !operation.visitsShared) return operation.both ? a : EMPTY;
  if (sizeOf(a) === 0) return operation.right && sizeOf(b) > 0 ? b : a;
  if (sizeOf(b) === 0) return operation.left ? a : EMPTY;
  if (isFlat(a) && isFlat(b)) return combineFlat(trie, a, b, shift, operation);

  const { width } = trie;
  const left = isFlat(a) ? split(a, shift, width) : a;
  const right = isFlat(b) ? split(b, shift, width) : b;
  let bits = entryMapOf(left) | childMapOf(left) | entryMapOf(right) | childMapOf(right);
  const shared = operation.visitsShared ? 0 : sharedDigits(left, right, width);

  // What the two share either stays, by patching the left branch, or goes, by starting from nothing.
  let changed = !operation.both && shared !== 0;
  const patch = new Patch();
  for (bits &= ~shared; bits; bits &= bits - 1) {
    const bit = bits & -bits;
    const before = under(left, bit, width);
    const after = combine(trie, before, under(right, bit, width), shift + DIGIT_BITS, operation);
    changed ||= after !== before;
    patch.set(bit, after);
  }
  return changed ? patch.applyTo(operation.both ? left : EMPTY, width) : a;
}

/**
 * Replaces the last part of each entry by what `change` gives, and drops the entry if that is `ABSENT`.
 * It goes in iteration order, hashes nothing, and gives back every subtree in which nothing changed.
 */
export function transform(node: Node, width: Width, change: EntryReader<unknown>): Node {
  if (isFlat(node)) {
    const list: unknown[] = [];
    let changed = false;
    for (let at = HEADER; at < node.length; at += width) {
      const last = change(node, at);
      changed ||= !Object.is(last, node[at + width - 1]);
      if (last === ABSENT) continue;
      append(list, node, at, width - 1);
      list.push(last);
    }
    return changed ? flatOf(list, 0, list.length, width) : node;
  }

  let patch: Patch | undefined;
  for (const map of [entryMapOf(node), childMapOf(node)]) {
    for (let bits = map; bits; bits &= bits - 1) {
      const before = under(node, bits & -bits, width);
      const after = transform(before, width, change);
      if (after !== before) (patch ??= new Patch()).set(bits & -bits, after);
    }
  }
  return patch?.applyTo(node, width) ?? node;
}
