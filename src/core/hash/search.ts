/** What a search reads of a mutable collection's index. `KeyIndex` explains the layout. */
export interface Searchable {
  readonly lookup: { hash(key: unknown): number };
  readonly keys: readonly unknown[];
  readonly table: Int32Array;
  readonly mask: number;
  find(key: unknown, hash: number): number;
}

/**
 * Hashes a key and looks for it, in one call. It gives the position of the stored key that equals it, which is positive,
 * or else `~hash`: negative for a key that is missing, and `UNINDEXED` for a `NATIVE` one.
 */
export type Search = (this: Searchable, key: unknown) => number;

/** `~NATIVE`: the key is one for the native collection to find. */
export const UNINDEXED = 0;

/**
 * A struct passes this many low bits of its last field straight to its hash, so that neighbouring keys, such as a run of
 * ids or a column of a grid, share a line of the processor's cache.
 */
export const RUN_BITS = 4;
/** From one probe to the next. It is odd, to reach every slot, and clears a run, so that runs do not lengthen probes. */
export const STEP = 17;

export function search(this: Searchable, key: unknown): number {
  const hash = this.lookup.hash(key);
  return hash < 0 ? UNINDEXED : this.find(key, hash) || ~hash;
}

/**
 * The source of a `Search` for generated code, in which the engine can inline the hash and the comparison. That code
 * has `search` and `STEP` in its scope, and defines:
 * - `quick(key)`, the key's hash, or -1 to leave the key to `search`;
 * - `confirm(stored, key)`, which may be false for equal keys, but never true for others.
 *
 * It tries only the first slot whose bits match, which nearly always settles it, and leaves the rest to `find`.
 */
export const SEARCH_SOURCE =
  'search(key){const hash=quick(key);if(hash<0)return search.call(this,key);const{table,mask}=this;' +
  'for(let probe=hash&mask,slot;(slot=table[probe])!==0;probe=probe+STEP&mask)if((slot^hash)<=mask){' +
  'const stored=this.keys[slot&mask];' +
  'return stored!==void 0&&confirm(stored,key)?slot&mask:this.find(key,hash)||~hash}return~hash}';
