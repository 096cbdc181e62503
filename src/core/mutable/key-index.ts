import type { Lookup } from '../hash/lookup.js';
import { type Search, type Searchable, STEP } from '../hash/search.js';
import { specialise, SPECIALISE_AT } from '../hash/specialise.js';

/** In place of an entry's hash: the entry was removed. */
const REMOVED = -1;
/** Up to this many entries are scanned, which is cheaper than allocating a table. */
const SCAN_LIMIT = 16;
/** Below this many entries an index grows fourfold and keeps its slots sparser, since the bytes matter little. */
const SMALL = 4096;
/** Its one slot matches every hash and points at no key, so a generated search goes on to `find` with no test of its own. */
const NO_TABLE = /* @__PURE__ */ Int32Array.of(-1);

/**
 * Finds the stored key that equals a given one, for `HashSet`, `HashMap` and `hashDistinct`.
 *
 * Keys lie in the order they came, and a table with linear probing points at them. Each slot packs an entry's position
 * into its low bits and the rest of that entry's hash into its high bits. So a miss rarely reads anything but the slots,
 * which are small enough to stay in cache, and which the collector never scans.
 *
 * Positions start at 1, leaving 0 for an empty slot and for "not found". The methods that run the instance's code, and
 * so may throw, change no entry.
 */
export class KeyIndex<K> implements Searchable {
  lookup: Lookup<K>;
  /** The lookup's own, kept here to spare each operation a load. */
  search: Search;
  /** The keys by position. Without a table, their hashes follow them. */
  keys: unknown[] = new Array(9);
  /** The slots, at most half of them used, and then the hash of each entry. */
  table: Int32Array = NO_TABLE;
  /** The last slot, and so the mask for probes. It is 0 without a table. */
  mask = 0;
  #capacity = 4;
  /** The last position in use. */
  #end = 0;
  #size = 0;

  constructor(lookup: Lookup<K>) {
    this.lookup = lookup;
    this.search = lookup.search;
  }

  /** The position of the stored key that equals `key`, which holds until the next change, or 0. */
  find(key: K, hash: number): number {
    const { keys, table, mask } = this;
    if (mask === 0) {
      const offset = this.#capacity;
      for (let at = this.#end; at > 0; at--) {
        if (keys[offset + at] === hash && this.lookup.equals(keys[at] as K, key, hash)) return at;
      }
      return 0;
    }

    for (let probe = hash & mask, slot; (slot = table[probe] as number); probe = (probe + STEP) & mask) {
      if ((slot ^ hash) > mask) continue;
      const at = slot & mask;
      if (table[mask + at] === hash && this.lookup.equals(keys[at] as K, key, hash)) return at;
    }
    return 0;
  }

  /** Call it before adding `key`. */
  expect(key: K): void {
    const end = this.#end;
    if (end === 0 || end === SPECIALISE_AT) this.search = (this.lookup = specialise(this.lookup, key, end)).search;
  }

  keyAt(at: number): K {
    return this.keys[at] as K;
  }

  /** Adds a key that `find` did not find. */
  append(key: K, hash: number): void {
    if (this.#end === this.#capacity) this.#rebuild();
    this.#size++;
    this.#write(++this.#end, key, hash);
  }

  /** Removes an entry and returns its key. Its slot stays, to keep probes going, until the next rebuild. */
  removeAt(at: number): K {
    const { keys, mask } = this;
    const key = keys[at] as K;
    keys[at] = undefined;
    if (mask === 0) keys[this.#capacity + at] = REMOVED;
    else this.table[mask + at] = REMOVED;
    if (--this.#size < this.#capacity >> 5) this.#rebuild();
    return key;
  }

  /** Removes the entry of a key that was mutated while stored, which no hash leads to any more. O(n). */
  evict(key: K): void {
    let at = key === undefined ? 0 : this.#end;
    while (at && !Object.is(this.keys[at], key)) at--;
    if (at) this.removeAt(at);
  }

  #write(at: number, key: unknown, hash: number): void {
    const { keys, table, mask } = this;
    keys[at] = key;
    if (mask === 0) {
      keys[this.#capacity + at] = hash;
      return;
    }
    let probe = hash & mask;
    while (table[probe] !== 0) probe = (probe + STEP) & mask;
    table[probe] = (hash & ~mask) | at;
    table[mask + at] = hash;
  }

  /** Drops removed entries and leaves room for at least half as many again, so its cost is amortised. */
  #rebuild(): void {
    const { keys, table, mask } = this;
    const offset = this.#capacity;
    const end = this.#end;
    const isSmall = this.#size < SMALL;

    const capacity = (this.#capacity = 1 << (32 - Math.clz32((this.#size * (isSmall ? 3 : 1.5)) | 3)));
    const hasTable = capacity > SCAN_LIMIT;
    this.mask = hasTable ? capacity * (isSmall ? 4 : 2) - 1 : 0;
    // The slots are zero already, but a new page of memory that is read before it is written faults twice.
    this.table = hasTable ? new Int32Array(this.mask + capacity + 1).fill(0, 0, this.mask) : NO_TABLE;
    this.keys = new Array(capacity * (hasTable ? 1 : 2) + 1);
    this.#end = 0;
    for (let at = 1; at <= end; at++) {
      const hash = (mask === 0 ? keys[offset + at] : table[mask + at]) as number;
      if (hash !== REMOVED) this.#write(++this.#end, keys[at], hash);
    }
  }
}
