import { readEntries } from '../entries.js';
import { withoutNegativeZero } from '../hash/identity.js';
import { HashMap } from '../mutable/hash-map.js';
import { type Comparer, type Node as Tree, nodeOf, rootOf } from './tree/node.js';
import { type Node, sizeOf } from './trie/node.js';
import type { Trie } from './trie/read.js';
import { gather } from './trie/trie.js';

/**
 * In a `VectorMap`, a trie finds an entry by its key, and a B+ tree lists the entries by their serial numbers. Removal takes an entry out
 * of both, so there are no tombstones, and no compaction that an old version could be made to pay for again and again.
 */
export interface Entry<K, V> {
  readonly serial: number;
  readonly key: K;
  readonly value: V;
}

export const BY_SERIAL: Comparer = { compare: (a, b) => (a as number) - (b as number) };

export function entryAt<K, V>(leaf: Tree, at: number): Entry<K, V> {
  return leaf.items?.[at] as Entry<K, V>;
}

export function pairAt<K, V>(leaf: Tree, at: number): [K, V] {
  const { key, value } = entryAt<K, V>(leaf, at);
  return [key, value];
}

export function callWith<K, V, R>(callback: (value: V, key: K) => R, { key, value }: Entry<K, V>): R {
  return callback(value, key);
}

function gatherAll<K, V>(trie: Trie, pairs: Iterable<readonly [K, V]>): [Trie, Node, Entry<K, V>[]] {
  const list: Entry<K, V>[] = [];
  const [grown, byKey] = gather(trie, (add) => {
    readEntries(pairs, (key, value) => {
      const entry = { serial: list.length, key: withoutNegativeZero(key), value };
      list.push(entry);
      add(key, entry);
    });
  });
  return [grown, byKey, list];
}

/** Builds the trie and the tree at once. Keys seldom repeat, so it weeds them out only after finding that they do. */
export function gatherInOrder<K, V>(start: Trie, pairs: Iterable<readonly [K, V]>): [Trie, Node, Tree] {
  let [trie, byKey, list] = gatherAll(start, pairs);
  if (sizeOf(byKey) < list.length) {
    const distinct = new HashMap<K, V>(null, start.lookup.instance);
    for (const { key, value } of list) distinct.set(key, value);
    [trie, byKey, list] = gatherAll(start, distinct);
  }
  const serials = list.map(({ serial }) => serial);
  return [trie, byKey, rootOf(nodeOf(serials, list, 0))];
}
