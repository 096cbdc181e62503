import { realm } from './realm.js';

export const SEED = realm.secrets[0];

// Odd, so that multiplying loses nothing. The fixed bits rule out multipliers with long runs, which mix badly.
const FIRST = (realm.secrets[1] & 0x3cf3cf3c) | 0x82082081;
const SECOND = (realm.secrets[2] & 0x3cf3cf3c) | 0x41041043;

/**
 * Folds a 32-bit word into a hash.
 *
 * A flipped top bit survives one multiplication whatever the seed, so a single round would let the next word cancel
 * it. The second round, by a secret multiplier, leaves no difference that can be predicted.
 */
export function mix(hash: number, word: number): number {
  hash = Math.imul(hash ^ word, 0x7feb352d);
  hash = Math.imul(hash ^ (hash >>> 16), FIRST);
  return hash ^ (hash >>> 15);
}

/**
 * Each kind of value starts from a seed of its own. With one seed, `''` and `[]`, or a field's name and its value, would
 * hash alike or cancel out whatever that seed was, and any number of colliding keys could be built from such pairs.
 */
function seedOfKind(kind: number): number {
  return mix(realm.secrets[2], kind);
}

const STRING_SEED = seedOfKind(1);
const FLOAT_SEED = seedOfKind(2);
export const ARRAY_SEED = seedOfKind(3);
const FIELD_SEED = seedOfKind(4);
export const MEMBER_SEED = seedOfKind(5);

/** The seed for what a field holds, from the field's name or position. */
export function fieldSeed(word: number): number {
  return mix(FIELD_SEED, word);
}

export function hashString(text: string): number {
  const { length } = text;
  let hash = mix(STRING_SEED, length);
  let at = length & 1;
  if (at) hash = mix(hash, text.charCodeAt(0));
  // A code unit cannot reach the top bit, so one round is enough for two of them.
  for (; at < length; at += 2) {
    hash = (Math.imul(hash ^ text.charCodeAt(at), FIRST) + Math.imul(text.charCodeAt(at + 1), SECOND)) | 0;
    hash ^= hash >>> 15;
  }
  return hash;
}

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function floatWord(value: number): number {
  // NaN has many bit patterns.
  if (value !== value) return SECOND;
  float.setFloat64(0, value, true);
  return mix(mix(FLOAT_SEED, float.getInt32(0, true)), float.getInt32(4, true));
}

/** A number as one word for `mix`. An int32 stands for itself, and `-0` for `0`. */
export function numberWord(value: number): number {
  return (value | 0) === value ? value | 0 : floatWord(value);
}

/** Spreads any instance's hash, however weak and whether or not it is an integer, over 30 bits: a small integer. */
export function spread(hash: number): number {
  return mix(SEED, numberWord(hash)) >>> 2;
}
