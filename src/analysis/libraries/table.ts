/**
 * A port names one of a call's values:
 *
 * | port            | value                                                                 |
 * | --------------- | --------------------------------------------------------------------- |
 * | `this`, `ret`   | the receiver and the result                                           |
 * | `1`, `1+`       | the second argument, and every argument from the second on            |
 * | `0(1)`, `0()`   | the second parameter of the callback in the first argument; its result |
 * | `text`, `other` | some primitive, and some unknown value                                |
 *
 * Steps may follow: `[]` an element, `[]?` an element if there are any and else the value itself, `.name` a property,
 * `.0` an index, `.*` any property, `.await` what a promise gives. A map is a collection of `[key, value]` pairs.
 * The arguments of a curried function are numbered across its calls.
 */
export type PortText = string;

export type UseKind =
  | 'write'
  | 'lookup'
  | 'delete'
  /** Its contents are read, in order. */
  | 'iterate'
  /** Its keys go into a new collection. */
  | 'copy'
  /** Its keys are compared with those of another collection, as in a union or a subset test. */
  | 'merge'
  | 'size'
  | 'clear';

export interface UseRow {
  readonly kind: UseKind;
  /** The collection that is used: `this` unless stated. */
  readonly on?: PortText;
  readonly key?: PortText;
  /** The other collection of a merge. */
  readonly other?: PortText;
  /** The result is a later version of this collection, so its uses belong to the same lifetime. */
  readonly continues?: true;
}

/** What one function or method of a library does. */
export interface Row {
  /** The type of the new object that it returns. With no type and no flow into `ret`, it returns a primitive. */
  readonly returns?: string;
  /** `from > to`: where values go. `>>` means that the library keeps them, so that they are no longer fresh. */
  readonly flows?: readonly string[];
  readonly uses?: readonly UseRow[];
  /** Where the Hash, Eq or Order instance is passed. */
  readonly instance?: PortText;
  /** How many arguments a curried function takes in all. */
  readonly arity?: number;
  /** A curried call takes its first argument last. */
  readonly dataLast?: true;
  /** It removes the element that it returns. */
  readonly takes?: true;
  /** It changes its receiver. */
  readonly mutates?: true;
  /** The result is a deep copy of this port. */
  readonly clones?: PortText;
}

export interface Type {
  /** `()` is a call of the object itself. */
  readonly methods?: Readonly<Record<string, Row>>;
  readonly collection?: 'set' | 'map' | 'list';
  /**
   * How a collection compares object keys: by `reference`, by an `instance` that it is given, or by the `protocol` of
   * the key's own methods and else by reference.
   */
  readonly compares?: 'reference' | 'instance' | 'protocol';
  readonly weak?: true;
  /** Its objects stand for values, as dates do. */
  readonly isValue?: true;
}

export interface Library {
  readonly name: string;
  /** Matches its import specifiers. The first group, if any, starts the dotted name of each export. */
  readonly modules: RegExp;
  /**
   * By dotted name, such as `Set.insert`. A constructor is listed under the name of its class. `name/2` is preferred to
   * `name` in a call with two arguments, here and among methods.
   */
  readonly functions: Readonly<Record<string, Row>>;
  /** Type names are shared by all libraries, so each library but the standard one prefixes its own. */
  readonly types?: Readonly<Record<string, Type>>;
  /** It exports a `pipe` function, and with `method` its objects have a `pipe` method too. */
  readonly pipe?: 'function' | 'method';
}

/** The same row or type under each of several names. */
export function each<Item>(names: string, item: Item): Record<string, Item> {
  return Object.fromEntries(names.split(' ').map((name) => [name, item]));
}
