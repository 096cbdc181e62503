import type { Hash } from './instance.js';
import { hashString, mix, numberWord, SEED } from './mix.js';
import { realm } from './realm.js';

export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/** `Set` and `Map` store `-0` as `0`, and so does every collection here. */
export function withoutNegativeZero<A>(value: A): A {
  return typeof value === 'number' && value === 0 ? (0 as A) : value;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function serialWord(value: object): number {
  let serial = realm.serials.get(value);
  if (serial === undefined) realm.serials.set(value, (serial = realm.nextSerial++));
  return mix(~SEED, serial);
}

function symbolWord(value: symbol): number {
  try {
    if (Symbol.keyFor(value) === undefined) return serialWord(value as unknown as object);
  } catch {
    // Before ES2023 no symbol can be a weak key.
  }
  return hashString(String(value));
}

function otherWord(value: unknown): number {
  if (typeof value === 'string') return hashString(value);
  if (typeof value === 'number') return numberWord(value);
  if (typeof value === 'boolean') return SEED ^ (value ? 1 : 2);
  if (value === undefined) return SEED ^ 3;
  if (value === null) return SEED ^ 4;
  if (typeof value === 'bigint') return ~hashString(value.toString(32));
  return typeof value === 'symbol' ? symbolWord(value) : serialWord(value);
}

/** Any value as one word for `mix`, under SameValueZero. */
export function identityWord(value: unknown): number {
  // So short that the engine always inlines it.
  return typeof value === 'number' && (value | 0) === value ? value | 0 : otherWord(value);
}

export const identity: Hash<unknown> = /* @__PURE__ */ Object.freeze({
  equals: sameValueZero,
  hash: (value: unknown) => mix(SEED, identityWord(value)),
});
