import { identityWord } from '../../hash/identity.js';
import { type Lookup, NATIVE } from '../../hash/lookup.js';
import { mix, SEED } from '../../hash/mix.js';
import {
  ABSENT,
  childAt,
  childMapOf,
  DIGIT_BITS,
  digitOf,
  entriesEnd,
  entryIndex,
  entryMapOf,
  HEADER,
  isFlat,
  type Node,
  sizeOf,
  type Width,
} from './node.js';

/** What the trie's functions need to know about the collection that they work for. */
export interface Trie {
  readonly lookup: Lookup<unknown>;
  readonly width: Width;
}

/** Is given a node and the index of an entry in it. */
export type EntryReader<R> = (node: Node, at: number) => R;

export function hashOf({ lookup }: Trie, key: unknown): number {
  const hash = lookup.hash(key);
  // The top bits stay clear, since the default instance reads a kind from them.
  return hash === NATIVE ? mix(SEED, identityWord(key)) >>> 4 : hash;
}

export function matches({ lookup }: Trie, node: Node, at: number, hash: number, key: unknown): boolean {
  return node[at] === hash && (Object.is(node[at + 1], key) || lookup.equals(node[at + 1], key, hash));
}

/** The index of `key` among the entries in `list[from..to)`, or -1. */
export function indexIn(trie: Trie, list: Node, from: number, to: number, hash: number, key: unknown): number {
  for (let at = from; at < to; at += trie.width) if (matches(trie, list, at, hash, key)) return at;
  return -1;
}

/** The last part of the entry for `key`, which is a map's value or a set's stored key, or `ABSENT`. */
export function find(trie: Trie, node: Node, shift: number, hash: number, key: unknown): unknown {
  let bit;
  while (childMapOf(node) & (bit = 1 << digitOf(hash, shift))) {
    node = childAt(node, bit);
    shift += DIGIT_BITS;
  }

  const { width } = trie;
  let at = HEADER;
  let end = node.length;
  if (!isFlat(node)) {
    if (!(entryMapOf(node) & bit)) return ABSENT;
    at = entryIndex(node, bit, width);
    end = at + width;
  }
  at = indexIn(trie, node, at, end, hash, key);
  return at < 0 ? ABSENT : node[at + width - 1];
}

export function visit(node: Node, width: Width, read: EntryReader<unknown>): void {
  const end = entriesEnd(node);
  for (let at = HEADER; at < end; at += width) read(node, at);
  for (let at = node.length - 1; at >= end; at--) visit(node[at] as Node, width, read);
}

/** Goes in the same order as `visit`. */
export function* iterate<R>(root: Node, width: Width, read: EntryReader<R>): Generator<R, undefined> {
  const pending = [root];
  for (let node; (node = pending.pop());) {
    const end = entriesEnd(node);
    for (let at = HEADER; at < end; at += width) yield read(node, at);
    for (let at = end; at < node.length; at++) pending.push(node[at] as Node);
  }
}

/** Whether `accept` holds for each of `a`'s own entries, given what `find` gives for it in `b`. */
function everyOwnEntry(
  trie: Trie,
  a: Node,
  b: Node,
  shift: number,
  accept: (found: unknown, own: unknown) => boolean,
): boolean {
  const end = entriesEnd(a);
  for (let at = HEADER; at < end; at += trie.width) {
    if (!accept(find(trie, b, shift, a[at] as number, a[at + 1]), a[at + trie.width - 1])) return false;
  }
  return true;
}

function everyChildPair(a: Node, b: Node, test: (a: Node, b: Node) => boolean): boolean {
  for (let bits = childMapOf(a) & childMapOf(b); bits; bits &= bits - 1) {
    if (!test(childAt(a, bits & -bits), childAt(b, bits & -bits))) return false;
  }
  return true;
}

/** Whether each key of `a` is in `b`, with a value that passes `same`. Shared subtrees are skipped. */
export function isSubset(trie: Trie, a: Node, b: Node, shift: number, same?: (a: never, b: never) => boolean): boolean {
  if (a === b) return true;
  // In canonical form, what needs a child in `a` needs one in any superset.
  if (sizeOf(a) > sizeOf(b) || childMapOf(a) & ~childMapOf(b)) return false;
  return (
    everyOwnEntry(
      trie,
      a,
      b,
      shift,
      (found, own) => found !== ABSENT && (!same || same(own as never, found as never)),
    ) && everyChildPair(a, b, (left, right) => isSubset(trie, left, right, shift + DIGIT_BITS, same))
  );
}

export function isDisjoint(trie: Trie, a: Node, b: Node, shift: number): boolean {
  if (a === b) return sizeOf(a) === 0;
  const isAbsent = (found: unknown): boolean => found === ABSENT;
  return (
    everyOwnEntry(trie, a, b, shift, isAbsent) &&
    everyOwnEntry(trie, b, a, shift, isAbsent) &&
    everyChildPair(a, b, (left, right) => isDisjoint(trie, left, right, shift + DIGIT_BITS))
  );
}
