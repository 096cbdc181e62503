import { packageTypeOf } from './packages.js';

/** How `Hash.structural` treats an object. Objects of different kinds are never equal. */
export type Kind =
  | 'record'
  | 'Array'
  | 'typed'
  | 'Set'
  | 'Map'
  | 'Date'
  | 'RegExp'
  | 'URL'
  | 'hashable'
  | 'equatable'
  | 'package'
  | 'reference';

export interface ValueObject {
  equals(other: unknown): unknown;
  hashCode(): unknown;
}

export type Fields = Readonly<Record<PropertyKey, unknown>>;
export type TypedArray = ArrayLike<number | bigint> & { readonly [Symbol.toStringTag]: string };

/** The key under which a hashed collection says whether it is a `'Set'` or a `'Map'`, to any copy of the library. */
export interface Branded {
  readonly '@@hashset-core'?: 'Set' | 'Map';
}

const parentOf = Object.getPrototypeOf as (value: object) => object | null;
const globals = globalThis as unknown as Partial<Record<Kind, { readonly prototype: object }>>;

/** By tag, which also holds for the built-ins of another realm. */
const BUILT_INS: Partial<Record<string, Kind>> = {
  '[object Array]': 'Array',
  '[object Set]': 'Set',
  '[object Map]': 'Map',
  '[object Date]': 'Date',
  '[object RegExp]': 'RegExp',
  '[object URL]': 'URL',
};

function builtInKind(value: object, prototype: object): Kind | undefined {
  const parent = parentOf(prototype);
  if (!parent) return Object.hasOwn(prototype, 'isPrototypeOf') ? 'record' : undefined;

  // A subclass may hide state, unless it is ours, or has taken the built-in's place as a fake timer's `Date` does.
  const kind = BUILT_INS[Object.prototype.toString.call(value)];
  return kind &&
    (globals[kind]?.prototype === prototype || Object.hasOwn(prototype, '@@hashset-core') || !parentOf(parent))
    ? kind
    : undefined;
}

function rareKind(value: Partial<ValueObject>, prototype: object | null): Kind {
  // Before `equals`, which a Buffer has.
  if (ArrayBuffer.isView(value) && 'length' in value) return 'typed';
  if (typeof value.equals === 'function') {
    if (typeof value.hashCode === 'function') return 'hashable';
    return packageTypeOf(value) ? 'package' : 'equatable';
  }
  if (!prototype) return 'record';
  return builtInKind(value, prototype) ?? (packageTypeOf(value) ? 'package' : 'reference');
}

export function kindOf(value: object): Kind {
  // Arrays have few hidden classes, so on a path of their own the engine knows their prototype without a call.
  if (Array.isArray(value) && (value as Partial<ValueObject>).equals === undefined) {
    if (Object.getPrototypeOf(value) === Array.prototype) return 'Array';
  }
  const prototype = parentOf(value);
  const isRecord = prototype === Object.prototype && (value as Partial<ValueObject>).equals === undefined;
  return isRecord ? 'record' : rareKind(value, prototype);
}

/** The primitive that a `Date`, `RegExp` or `URL` stands for. */
export function scalarOf(value: object, kind: Kind): unknown {
  return kind === 'Date' ? (value as Date).getTime() : (value as { toString(): string }).toString();
}
