import { identity, isObject } from '../hash/identity.js';
import type { Hash } from '../hash/instance.js';
import { kindOf } from '../hash/kind.js';
import { spread } from '../hash/mix.js';
import { structural } from '../hash/structural.js';
import { hashObject } from '../hash/structural-hash.js';

/** In place of a hash: the native collection compares this key correctly, so it stays out of the index. */
export const NATIVE = -1;
/** In place of an entry's hash: the entry was removed. */
const REMOVED = -2;
/** Up to this many entries are scanned, which is cheaper than allocating a table. */
const SCAN_LIMIT = 8;

/** A key's 30-bit hash, or `NATIVE`. */
export function indexHash<K>(instance: Hash<K>, key: K): number {
  if (instance !== structural) return instance === identity ? NATIVE : spread(instance.hash(key));
  if (!isObject(key)) return NATIVE;
  const kind = kindOf(key);
  return kind === 'reference' ? NATIVE : hashObject(key, kind) >>> 2;
}

/**
 * Finds the stored key that equals a given one, for `HashSet`, `HashMap` and `hashDistinct`.
 *
 * Entries lie in a dense array, in the order they came. An open-addressed table points into it. Each of the table's
 * slots packs an entry's number into its low bits and the rest of that entry's hash into its high bits, so a miss
 * rarely reads anything but the table, and the table is small enough to stay in cache.
 *
 * Only `find` runs the instance's code, and it changes nothing.
 */
export class KeyIndex<K> {
  readonly #instance: Hash<K>;
  /** A hash, then its key, for each entry. */
  #entries: unknown[] = [];
  /** At most half full, so a probe always ends. Zero is an empty slot, so entries are numbered from one. */
  #slots: Int32Array | undefined;
  #size = 0;

  constructor(instance: Hash<K>) {
    this.#instance = instance;
  }

  /** The position of the stored key that equals `key`, which holds until the next change, or 0. */
  find(key: K, hash: number): number {
    const entries = this.#entries;
    const slots = this.#slots;
    if (!slots) {
      for (let at = 1; at < entries.length; at += 2) {
        if (entries[at - 1] === hash && this.#instance.equals(entries[at] as K, key)) return at;
      }
      return 0;
    }

    const mask = slots.length - 1;
    for (let probe = hash & mask, slot; (slot = slots[probe] as number); probe = (probe + 1) & mask) {
      if ((slot ^ hash) > mask) continue;
      const at = (slot & mask) * 2 - 1;
      if (entries[at - 1] === hash && this.#instance.equals(entries[at] as K, key)) return at;
    }
    return 0;
  }

  keyAt(position: number): K {
    return this.#entries[position] as K;
  }

  /** Adds a key that `find` did not find. */
  append(key: K, hash: number): void {
    const length = this.#entries.push(hash, key);
    const slots = this.#slots;
    this.#size++;
    if (length > (slots ? slots.length : SCAN_LIMIT * 2)) this.#rebuild();
    else if (slots) place(slots, hash, length >> 1);
  }

  /** Removes an entry and returns its key. Its slot stays, to keep probes going, until the next rebuild. */
  removeAt(position: number): K {
    const entries = this.#entries;
    const key = entries[position] as K;
    entries[position - 1] = REMOVED;
    entries[position] = undefined;
    if (--this.#size * 16 < entries.length) this.#rebuild();
    return key;
  }

  /** Removes the entry of a key that was mutated while stored, which no hash leads to any more. O(n). */
  evict(key: K): void {
    const position = this.#entries.findIndex((entry, at) => at & 1 && Object.is(entry, key));
    if (position > 0) this.removeAt(position);
  }

  #rebuild(): void {
    const entries = this.#entries;
    let length = 0;
    for (let at = 0; at < entries.length; at += 2) {
      if (entries[at] === REMOVED) continue;
      if (length < at) {
        entries[length] = entries[at];
        entries[length + 1] = entries[at + 1];
      }
      length += 2;
    }
    if (length < entries.length) entries.length = length;

    // Leaves room for half as many entries again, so that rebuilding is amortised under any mix of changes.
    const slots = length > SCAN_LIMIT * 2 ? new Int32Array(1 << (32 - Math.clz32(length * 1.5))) : undefined;
    if (slots) for (let at = 0; at < length; at += 2) place(slots, entries[at] as number, (at >> 1) + 1);
    this.#slots = slots;
  }
}

function place(slots: Int32Array, hash: number, entryNumber: number): void {
  const mask = slots.length - 1;
  let probe = hash & mask;
  while (slots[probe]) probe = (probe + 1) & mask;
  slots[probe] = (hash & ~mask) | entryNumber;
}
