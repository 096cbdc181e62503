/**
 * The objects that a `struct` combinator accepts, given the type of each field. A field that may be `undefined` is optional.
 *
 * @example
 * type Person = StructOf<{ name: string; age: number | undefined }>; // { name: string; age?: number }
 */
export type StructOf<T> = {
  readonly [K in keyof T as undefined extends T[K] ? never : K]: T[K];
} & {
  readonly [K in keyof T as undefined extends T[K] ? K : never]?: T[K];
} extends infer Fields
  ? { [K in keyof Fields]: Fields[K] }
  : never;
