import { compile, unroll } from './compile.js';
import { identity, identityWord } from './identity.js';
import type { Hash } from './instance.js';
import type { Fields } from './kind.js';
import { trust } from './lookup.js';
import { fieldSeed, mix, numberWord } from './mix.js';
import { structural } from './structural.js';

/** A property of a struct or a position of a tuple, and the instance for what it holds. */
export type Field = readonly [key: PropertyKey, instance: Hash<unknown>];

/** `null` and `undefined` have no fields, but `set.has(undefined)` must not throw where it did not with `Set`. */
type Subject = Fields | null | undefined;

/** Integers and strings need no call to an instance that compares them as `Set` does. */
function isBuiltIn(instance: Hash<unknown>): boolean {
  return instance === identity || instance === structural;
}

function fieldWord(instance: Hash<unknown>, value: unknown): number {
  return isBuiltIn(instance) && typeof value !== 'object' ? identityWord(value) : numberWord(instance.hash(value));
}

/** Each field is mixed with a seed of its own and the results are summed, so the processor can work on all at once. */
function interpret(fields: readonly Field[]): Hash<Subject> {
  return {
    equals(a, b) {
      if (a === null || a === undefined || b === null || b === undefined) return a === b;
      for (const field of fields) if (!field[1].equals(a[field[0]], b[field[0]])) return false;
      return true;
    },
    hash(value) {
      if (value === null || value === undefined) return 0;
      let sum = 0;
      let position = 0;
      for (const field of fields) sum = (sum + mix(fieldSeed(position++), fieldWord(field[1], value[field[0]]))) | 0;
      return sum >>> 2;
    },
  };
}

/** The same instance as `interpret` gives, hash for hash, as code of its own. */
function compileFields(fields: readonly Field[]): Hash<Subject> | undefined {
  const bindings = unroll(
    fields,
    'const [key#, instance#] = fields[#], seed# = fieldSeed(#), builtIn# = isBuiltIn(instance#);',
  );
  const comparisons = unroll(
    fields,
    'x = a[key#]; y = b[key#]; if ((x !== y || !builtIn#) && !instance#.equals(x, y)) return false;',
  );
  const terms = unroll(
    fields,
    `x = value[key#];
    x = builtIn# && typeof x !== 'object' ? identityWord(x) : numberWord(instance#.hash(x));
    sum = (sum + mix(seed#, x)) | 0;`,
  );
  return compile(
    { fields, fieldSeed, isBuiltIn, mix, numberWord, identityWord },
    `${bindings}
    return {
      equals(a, b) {
        if (a === null || a === undefined || b === null || b === undefined) return a === b;
        let x, y; ${comparisons} return true;
      },
      hash(value) {
        if (value === null || value === undefined) return 0;
        let x, sum = 0; ${terms} return sum >>> 2;
      },
    };`,
  ) as Hash<Subject> | undefined;
}

export function hashOfFields(fields: readonly Field[]): Hash<Subject> {
  return trust(compileFields(fields) ?? interpret(fields));
}
