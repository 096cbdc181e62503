import { readEntries } from '../../entries.js';
import { withoutNegativeZero } from '../../hash/identity.js';
import { type Lookup, structuralLookup } from '../../hash/lookup.js';
import { specialise, SPECIALISE_AT } from '../../hash/specialise.js';
import { readSetLike, type SetLike } from '../../set-like.js';
import { Batch } from './build.js';
import { transform } from './combine.js';
import { ABSENT, type Node, type Width } from './node.js';
import { hashOf, type Trie } from './read.js';

const DEFAULT_SET: Trie = { lookup: structuralLookup, width: 2 };
const DEFAULT_MAP: Trie = { lookup: structuralLookup, width: 3 };

export function trieFor<K>(lookup: Lookup<K>, width: Width): Trie {
  if (lookup === structuralLookup) return width === 2 ? DEFAULT_SET : DEFAULT_MAP;
  return { lookup: lookup as Lookup<unknown>, width };
}

/** The trie to go on with, for a collection of `size` keys that is about to get `key`. */
export function expecting(trie: Trie, size: number, key: unknown): Trie {
  return size === SPECIALISE_AT ? trieFor(specialise(trie.lookup, key, size), trie.width) : trie;
}

/** Builds a whole trie at once from the entries that `fill` adds. */
export function gather(trie: Trie, fill: (add: (key: unknown, value?: unknown) => void) => void): [Trie, Node] {
  const batch = new Batch(trie.width);
  let count = 0;
  fill((key, value) => {
    trie = expecting(trie, count++, key);
    batch.add(hashOf(trie, key), withoutNegativeZero(key), value);
  });
  return [trie, batch.build(trie)];
}

export function gatherKeys(trie: Trie, keys: Iterable<unknown>): [Trie, Node] {
  return gather(trie, (add) => {
    for (const key of keys) add(key);
  });
}

export function gatherEntries(trie: Trie, entries: Iterable<readonly [unknown, unknown]>): [Trie, Node] {
  return gather(trie, (add) => {
    readEntries(entries, add);
  });
}

/** A trie that has a key of `root` exactly if `other` has it under the trie's instance. */
export function overlap<K>(trie: Trie, root: Node, other: SetLike<K>): Node {
  const record = readSetLike(other);
  if (record.size < Infinity) return gatherKeys(trie, record.keys())[1];
  // An endless set cannot be gathered, so its `has` is all there is.
  return transform(root, trie.width, (node, at) =>
    record.has(node[at + 1] as K) ? node[at + trie.width - 1] : ABSENT,
  );
}
