import type { Lookup } from '../hash/lookup.js';
import { specialise, SPECIALISE_AT } from '../hash/specialise.js';

/** In place of an entry's hash: the entry was removed. */
const REMOVED = -1;
/** Up to this many entries are scanned, which is cheaper than allocating a table. */
const SCAN_LIMIT = 16;
/** Below this many entries an index grows fourfold and keeps its slots sparser, since the bytes matter little. */
const SMALL = 4096;

/**
 * Finds the stored key that equals a given one, for `HashSet`, `HashMap` and `hashDistinct`.
 *
 * Keys lie in a dense array, in the order they came, and a table with linear probing points into it. Each slot packs an
 * entry's position into its low bits and the rest of that entry's hash into its high bits. So a miss rarely reads
 * anything but the slots, which are small enough to stay in cache, and the garbage collector never scans them.
 *
 * Positions start at 1, leaving 0 for an empty slot and for "not found". `find`, which runs the instance's code and so may
 * throw, changes nothing.
 */
export class KeyIndex<K> {
  /** Hashes for `find` and `append` come from here. */
  lookup: Lookup<K>;
  /** The keys. While there is no table, their hashes follow them. */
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
      if (table[mask + at] === hash && this.lookup.equals(this.#keys[at] as K, key, hash)) return at;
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

  /** Call it before adding `key`, since it reads the key and so may throw. */
  expect(key: K): void {
    if (this.#end === SPECIALISE_AT) this.lookup = specialise(this.lookup, key);
  }

  keyAt(position: number): K {
    return this.#keys[position] as K;
  }

  /** Adds a key that `find` did not find. */
  append(key: K, hash: number): void {
    if (this.#end === this.#capacity) this.#rebuild();
    this.#size++;
    this.#place(key, hash);
  }

  /** Removes an entry and returns its key. Its slot stays, to keep probes going, until the next rebuild. */
  removeAt(position: number): K {
    const key = this.keyAt(position);
    this.#keys[position] = undefined;
    if (this.#table) this.#table[this.#offset + position] = REMOVED;
    else this.#keys[this.#offset + position] = REMOVED;
    if (--this.#size < this.#capacity >> 5) this.#rebuild();
    return key;
  }

  /** Removes the entry of a key that was mutated while stored, which no hash leads to any more. O(n). */
  evict(key: K): void {
    const position = Object(key) === key ? this.#keys.indexOf(key) : 0;
    if (position > 0) this.removeAt(position);
  }

  #place(key: unknown, hash: number): void {
    const at = ++this.#end;
    const table = this.#table;
    const mask = this.#offset;
    this.#keys[at] = key;
    if (!table) {
      this.#keys[mask + at] = hash;
      return;
    }

    let probe = hash & mask;
    while (table[probe]) probe = (probe + 1) & mask;
    table[probe] = (hash & ~mask) | at;
    table[mask + at] = hash;
  }

  /** Drops removed entries and leaves room for at least half as many again, so its cost is amortised. */
  #rebuild(): void {
    const keys = this.#keys;
    const table = this.#table;
    const offset = this.#offset;
    const end = this.#end;
    const isSmall = this.#size < SMALL;

    const capacity = 1 << (32 - Math.clz32((this.#size * (isSmall ? 3 : 1.5)) | 3));
    const slots = capacity > SCAN_LIMIT ? capacity * (isSmall ? 4 : 2) : 0;
    // Filling maps each page once. Reading a new page before writing it would map it twice.
    this.#table = slots ? new Int32Array(slots + capacity).fill(0, 0, slots) : undefined;
    this.#keys = new Array(slots ? capacity + 1 : capacity * 2 + 1);
    this.#offset = slots ? slots - 1 : capacity;
    this.#capacity = capacity;
    this.#end = 0;
    for (let at = 1; at <= end; at++) {
      const hash = (table ? table[offset + at] : keys[offset + at]) as number;
      if (hash !== REMOVED) this.#place(keys[at], hash);
    }
  }
}
