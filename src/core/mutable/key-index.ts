import type { Lookup } from '../hash/lookup.js';
import { specialise, SPECIALISE_AT } from '../hash/specialise.js';

/** In place of an entry's hash: the entry was removed. */
const REMOVED = -1;
/** Up to this many entries are scanned, which is cheaper than allocating a table. */
const SCAN_LIMIT = 16;
/** Below this many entries an index grows fourfold and keeps its slots sparser, since the bytes matter little. */
const SMALL = 4096;
const PAGE_BITS = 7;
const PAGE_MASK = 127;

/**
 * Finds the stored key that equals a given one, for `HashSet`, `HashMap` and `hashDistinct`.
 *
 * Keys lie in the order they came, in pages that growth never copies, and a table with linear probing points at them.
 * Each slot packs an entry's position into its low bits and the rest of that entry's hash into its high bits. So a miss
 * rarely reads anything but the slots, which are small enough to stay in cache, and which the collector never scans.
 *
 * Positions start at 1, leaving 0 for an empty slot and for "not found". The methods that run the instance's code, and
 * so may throw, change no entry.
 */
export class KeyIndex<K> {
  /** Hashes for `find` and `append` come from here. */
  lookup: Lookup<K>;
  /** With a table, the pages of keys. Without one, the keys themselves and then their hashes. */
  #keys: unknown[] = new Array(9);
  /** The slots, at most half of them used, and then the hash of each entry. */
  #table: Int32Array | undefined;
  /** What to add to a position to reach its hash. With a table it is the last slot, and so the mask for probes. */
  #offset = 4;
  #capacity = 4;
  /** The last position in use. */
  #end = 0;
  #size = 0;

  constructor(lookup: Lookup<K>) {
    this.lookup = lookup;
  }

  /** The position of the stored key that equals `key`, which holds until the next change, or 0. */
  find(key: K, hash: number): number {
    const table = this.#table;
    if (!table) return this.#scan(key, hash);

    const mask = this.#offset;
    for (let probe = hash & mask, slot; (slot = table[probe] as number); probe = (probe + 1) & mask) {
      if ((slot ^ hash) > mask) continue;
      const at = slot & mask;
      if (table[mask + at] === hash && this.lookup.equals(pageOf(this.#keys, at)[at & PAGE_MASK] as K, key, hash)) {
        return at;
      }
    }
    return 0;
  }

  #scan(key: K, hash: number): number {
    const keys = this.#keys;
    const offset = this.#offset;
    for (let at = this.#end; at > 0; at--) {
      if (keys[offset + at] === hash && this.lookup.equals(keys[at] as K, key, hash)) return at;
    }
    return 0;
  }

  /** Call it before adding `key`. */
  expect(key: K): void {
    if (this.#end === SPECIALISE_AT) this.lookup = specialise(this.lookup, key);
  }

  keyAt(at: number): K {
    return (this.#table ? pageOf(this.#keys, at)[at & PAGE_MASK] : this.#keys[at]) as K;
  }

  /** Adds a key that `find` did not find. */
  append(key: K, hash: number): void {
    if (this.#end === this.#capacity) this.#rebuild();
    this.#size++;
    this.#write(++this.#end, key, hash);
  }

  /** Removes an entry and returns its key. Its slot stays, to keep probes going, until the next rebuild. */
  removeAt(at: number): K {
    const key = this.keyAt(at);
    if (this.#table) {
      pageOf(this.#keys, at)[at & PAGE_MASK] = undefined;
      this.#table[this.#offset + at] = REMOVED;
    } else this.#write(at, undefined, REMOVED);
    if (--this.#size < this.#capacity >> 5) this.#rebuild();
    return key;
  }

  /** Removes the entry of a key that was mutated while stored, which no hash leads to any more. O(n). */
  evict(key: K): void {
    let at = key === undefined ? 0 : this.#end;
    while (at && !Object.is(this.keyAt(at), key)) at--;
    if (at) this.removeAt(at);
  }

  #write(at: number, key: unknown, hash: number): void {
    const keys = this.#keys;
    if (this.#table) {
      if (at >> PAGE_BITS === keys.length) keys.push(new Array(PAGE_MASK + 1));
      pageOf(keys, at)[at & PAGE_MASK] = key;
      link(this.#table, this.#offset, at, hash);
    } else {
      keys[at] = key;
      keys[this.#offset + at] = hash;
    }
  }

  /** Drops removed entries and leaves room for at least half as many again, so its cost is amortised. */
  #rebuild(): void {
    const keys = this.#keys;
    const old = this.#table;
    const offset = this.#offset;
    const end = this.#end;
    const isSmall = this.#size < SMALL;

    const capacity = (this.#capacity = 1 << (32 - Math.clz32((this.#size * (isSmall ? 3 : 1.5)) | 3)));
    const mask = capacity > SCAN_LIMIT ? capacity * (isSmall ? 4 : 2) - 1 : 0;
    const table = (this.#table = mask ? new Int32Array(mask + capacity + 1) : undefined);
    this.#offset = mask || capacity;
    if (old && table && end === this.#size) {
      for (let at = 1; at <= end; at++) link(table, mask, at, old[offset + at] as number);
      return;
    }

    this.#keys = table ? [] : new Array(capacity * 2 + 1);
    this.#end = 0;
    for (let at = 1; at <= end; at++) {
      const hash = (old ? old[offset + at] : keys[offset + at]) as number;
      if (hash !== REMOVED) this.#write(++this.#end, old ? pageOf(keys, at)[at & PAGE_MASK] : keys[at], hash);
    }
  }
}

function pageOf(pages: unknown[], at: number): unknown[] {
  return pages[at >> PAGE_BITS] as unknown[];
}

function link(table: Int32Array, mask: number, at: number, hash: number): void {
  let probe = hash & mask;
  while (table[probe]) probe = (probe + 1) & mask;
  table[probe] = (hash & ~mask) | at;
  table[mask + at] = hash;
}
