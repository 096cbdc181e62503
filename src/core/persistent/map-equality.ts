import { isObject } from '../hash/identity.js';
import { mix, numberWord } from '../hash/mix.js';
import { structuralHash } from '../hash/structural-hash.js';

interface Readable<K, V> extends Iterable<[K, V]> {
  has(key: K): boolean;
  get(key: K): V | undefined;
}

/** Whether `b` has each entry of `a`. It uses only public methods, so `b` may be from another copy of the library. */
export function includesEntries<K, V>(a: Readable<K, V>, b: Readable<K, V>, same: (a: V, b: V) => boolean): boolean {
  for (const [key, value] of a) {
    const found = b.get(key);
    if ((found === undefined && !b.has(key)) || !same(value, found as V)) return false;
  }
  return true;
}

/** An order-independent hash of a map's entries. */
export class EntryHasher {
  hash = 0;
  /** A value that is an object may be mutated, after which a remembered hash would disagree with `equals`. */
  isLasting = true;

  add(keyHash: number, value: unknown): void {
    this.hash = (this.hash + mix(keyHash, numberWord(structuralHash(value)))) | 0;
    if (isObject(value)) this.isLasting = false;
  }
}
