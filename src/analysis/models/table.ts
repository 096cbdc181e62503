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
 * `.0` an index, `.6+` any index from 6 on, `.*` any property, `.await` what a promise gives. A map is a collection of
 * `[key, value]` pairs. What flows into `other` goes where the analysis cannot follow.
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

export interface UseSummary {
  readonly kind: UseKind;
  /** The collection that is used: `this` unless stated. */
  readonly on?: PortText;
  readonly key?: PortText;
  /** The other collection of a merge. */
  readonly other?: PortText;
  /** The result is a later version of this collection, so its uses belong to the same lifetime. */
  readonly continues?: true;
}

/** Which equality an instance from a library stands for. Numbers are positions of arguments. */
export type Form =
  /** `===`; all the data, at every depth; the key's own methods, and else `===`; the order of `<`. */
  | { readonly kind: 'strict' | 'structural' | 'protocol' | 'natural' }
  /** An instance for each property of the first argument; for each index; all the arguments at once. */
  | { readonly kind: 'struct' | 'tuple' | 'all' }
  /** The instance at `of`, or else `fallback`, on what the function at `project` returns. */
  | { readonly kind: 'by'; readonly project: number; readonly of: number; readonly fallback?: Form }
  /** The same equality as the first argument, as a reversed order has. */
  | { readonly kind: 'same' }
  /** Compares containers by their contents, with the instances in its arguments. */
  | { readonly kind: 'container'; readonly shape: 'list' | 'pair' | 'set' | 'map' };

/** How the collections of one type come by their instance, and give it up. */
export interface Binding {
  /** The equality of a collection that was given no instance. */
  readonly fallback: Form;
  /** The member of the instance that decides whether two keys are one. */
  readonly member: 'equals' | 'compare' | 'equiv';
  /** The code after `collection.` that gives its instance, as its constructor takes it. */
  readonly accessor: string;
  /** The code after `collection.` that gives a copy with the same instance. */
  readonly copier?: string;
  /** A constructor that is given no instance takes that of a source of the same family. */
  readonly family?: string;
}

export type ReferenceComparison = {
  readonly among: PortText;
  readonly advice: string;
  /** The function that does the same by the keys that its last argument gives. */
  readonly byKey?: string | undefined;
} & (
  | {
      readonly kind: 'dedupe';
      /** The first major version of its package that ignores a function for the key. */
      readonly ignoresCallbackSince?: { readonly name: string; readonly major: number };
    }
  | { readonly kind: 'search'; readonly key: PortText }
);

/** What one function or method of a library does. */
export interface Summary {
  /** The type of the new object that it returns. With no type and no flow into `ret`, it returns a primitive. */
  readonly returns?: string;
  /** The result need not be new: `Promise.resolve(promise)` is that promise. */
  readonly mayReuse?: true;
  /** What a constructor does when it is called without `new`, if that differs. */
  readonly withoutNew?: Summary;
  /** `from > to`: where values go. `>>` means that the library keeps them, so that they are no longer fresh.
   * A flow into an argument itself copies each property under its own name. */
  readonly flows?: readonly string[];
  readonly uses?: readonly UseSummary[];
  /**
   * Where the Hash, Eq or Order instance of the keys is passed. It is that of the result, and of each collection whose
   * keys the call writes, looks up, deletes or merges.
   */
  readonly instance?: PortText;
  /** The result has the instance of the collection at this port, though it is no later version of it. */
  readonly inherits?: PortText;
  /** In a merge, whose instance counts. It is the first operand's unless stated. */
  readonly decides?: 'size' | 'other';
  /** It returns an instance. */
  readonly builds?: Form;
  /** How many arguments a curried function takes in all. */
  readonly arity?: number;
  /** A curried call takes its first argument last. */
  readonly dataLast?: true;
  /** It removes the element that it returns. */
  readonly takes?: true;
  /** Calling it twice is not the same as calling it once: it prints, reads a clock, or changes something else. */
  readonly isImpure?: true;
  /** It changes its receiver. */
  readonly mutates?: true;
  /** The result is a deep copy of this port. */
  readonly clones?: PortText;
  /** It compares the values at `among` by reference, with each other or with those at `key`, in a set of its own. */
  readonly byReference?: ReferenceComparison;
  /** A string in place of its callback stands for a function that reads the field of that name. */
  readonly picksByName?: true;
  /** It runs in each render of a component. A `state` hook keeps what it is given from one render to the next. */
  readonly hook?: 'state' | 'other';
  /** It wraps the collections that it is given, so that no subclass can stand in for them. This says what to do instead. */
  readonly advice?: string;
  /** The deep copy of a map has the very keys of the original. */
  readonly sharesKeys?: true;
  /** The result inherits the properties of the object at this port, as from a prototype. */
  readonly delegates?: PortText;
}

export interface TypeModel {
  /** `()` is a call of the object itself. */
  readonly methods?: Readonly<Record<string, Summary>>;
  readonly collection?: 'set' | 'map' | 'list';
  /**
   * How a collection compares object keys: by `reference`, by an `instance` that it is given, or by the `protocol` of
   * the key's own methods and else by reference.
   */
  readonly compares?: 'reference' | 'instance' | 'protocol';
  /** Set when its collections keep their instance. Without it, an instance is passed to each call. */
  readonly binding?: Binding;
  /** The first major version of its package that compares plain objects by value. */
  readonly byValueSince?: { readonly name: string; readonly major: number };
  /** Its objects are equal by the protocol of this library, which other libraries need not honour. */
  readonly protocol?: 'immutable' | 'effect';
  readonly weak?: true;
  /** Programs read and assign its properties, as they do those of a plain object. */
  readonly hasFields?: true;
  /** What to do about object keys, where hashset-core's collections cannot stand in. */
  readonly advice?: string;
  /** The options of its constructor that take the keys out of its hands. The first is a function that gives a key. */
  readonly keyOptions?: { readonly at: PortText; readonly names: readonly string[] };
  /** Its objects stand for values, as dates do. */
  readonly isValue?: true;
}

export interface Library {
  readonly name: string;
  /** Matches its import specifiers, from `^` to `$`. */
  readonly modules: RegExp;
  /**
   * By qualified name without the package, such as `Set.insert`. A constructor is listed under the name of its class. `name/2` is preferred to
   * `name` in a call with two arguments, here and among methods.
   */
  readonly functions: Readonly<Record<string, Summary>>;
  /** Type names are shared by all libraries, so each library but the standard one prefixes its own. */
  readonly types?: Readonly<Record<string, TypeModel>>;
  /** The instances that it exports, by dotted name. */
  readonly instances?: Readonly<Record<string, Form>>;
  /** Its functions do to their first argument what the methods of arrays with the same names do. */
  readonly mirrorsArrayMethods?: true;
  /** It exports a `pipe` function, and with `method` its objects have a `pipe` method too. */
  readonly pipe?: 'function' | 'method';
  /** The method of its component classes that runs for each render. */
  readonly renders?: string;
}

/** The same row or type under each of several names. */
export function each<Item>(names: string, item: Item): Record<string, Item> {
  return Object.fromEntries(names.split(' ').map((name) => [name, item]));
}

/** The rows of a module or a namespace, under each of its names. */
export function within<Item>(names: string, items: Readonly<Record<string, Item>>): Record<string, Item> {
  return Object.fromEntries(
    names.split(' ').flatMap((prefix) => Object.entries(items).map(([name, item]) => [`${prefix}.${name}`, item])),
  );
}

/** A function that makes an instance out of others. */
export function combinator(builds: Form, arity?: number): Summary {
  return { returns: 'Object', builds, ...(arity === undefined ? {} : { arity }) };
}

/** The rows with the given names. */
export function pick(summaries: Readonly<Record<string, Summary>>, names: string): Record<string, Summary> {
  const wanted = new Set(names.split(' '));
  return Object.fromEntries(Object.entries(summaries).filter(([name]) => wanted.has(name)));
}
