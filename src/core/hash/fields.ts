import { compile, unroll } from './compile.js';
import { identity, identityWord } from './identity.js';
import type { Hash } from './instance.js';
import type { Fields } from './kind.js';
import { trust } from './lookup.js';
import { fieldSeed, mix, numberWord } from './mix.js';
import { RUN_BITS, type Search, search, SEARCH_SOURCE, STEP } from './search.js';
import { structural } from './structural.js';

/** A property of a struct or a position of a tuple, and the instance for what it holds. */
export type Field = readonly [key: PropertyKey, instance: Hash<unknown>];

const RUN_MASK = (1 << RUN_BITS) - 1;

type Compiled = Hash<Fields> & { readonly search: Search };

/**
 * Whether `value` is a primitive that has none of the named fields. Untyped code can mix such keys with objects, and they
 * must then compare as they did in `Set`: neither throw, nor all be equal for lacking the same fields.
 */
function isOpaque(value: unknown, fields: readonly Field[]): boolean {
  if (value === null || value === undefined) return true;
  if (typeof value === 'object') return false;
  const boxed = Object(value) as object;
  return boxed !== value && !fields.some(([key]) => typeof key !== 'number' && key in boxed);
}

/** Integers and strings need no call to an instance that compares them as `Set` does. */
function isBuiltIn(instance: Hash<unknown>): boolean {
  return instance === identity || instance === structural;
}

function fieldWord(instance: Hash<unknown>, value: unknown): number {
  return isBuiltIn(instance) && typeof value !== 'object' ? identityWord(value) : numberWord(instance.hash(value));
}

/** Each field is mixed with a seed of its own and the results are summed, so the processor can work on all at once. */
function interpret(fields: readonly Field[]): Hash<Fields> {
  return {
    equals(a, b) {
      if (isOpaque(a, fields) || isOpaque(b, fields)) return identity.equals(a, b);
      for (const field of fields) if (!field[1].equals(a[field[0]], b[field[0]])) return false;
      return true;
    },
    hash(value) {
      if (isOpaque(value, fields)) return identity.hash(value) >>> 2;
      let sum = 0;
      let position = 0;
      let word = 0;
      for (const field of fields) {
        word = fieldWord(field[1], value[field[0]]);
        sum = (sum + mix(fieldSeed(position), ++position === fields.length ? word >> RUN_BITS : word)) | 0;
      }
      return (sum >>> 2) ^ (word & RUN_MASK);
    },
  };
}

/** The same instance as `general`, hash for hash, as code of its own. */
function compileFields(fields: readonly Field[], general: Hash<Fields>): Compiled | undefined {
  const bindings = unroll(
    fields,
    `const [key#, instance#] = fields[#], seed# = fieldSeed(#), builtIn# = isBuiltIn(instance#);
    const shift# = # === fields.length - 1 ? ${RUN_BITS} : 0;`,
  );
  const comparisons = unroll(
    fields,
    'x = a[key#]; y = b[key#]; if ((x !== y || !builtIn#) && !instance#.equals(x, y)) return false;',
  );
  // The test for an integer is written out, so that the engine learns each field's type on its own.
  const terms = unroll(
    fields,
    `x = value[key#];
    if (!builtIn# || typeof x !== 'number' || (x | 0) !== x) {
      x = builtIn# && typeof x !== 'object' ? identityWord(x) : numberWord(instance#.hash(x));
    }
    sum = (sum + mix(seed#, x >> shift#)) | 0;`,
  );
  return compile(
    { fields, general, fieldSeed, isBuiltIn, mix, numberWord, identityWord, search, STEP },
    `${bindings}
    const isObject = (value) => typeof value === 'object' && value !== null;
    const sameFields = (a, b) => { let x, y; ${comparisons} return true; };
    const confirm = (a, b) => isObject(a) && sameFields(a, b);
    const quick = (value) => {
      if (!isObject(value)) return -1;
      let x = 0, sum = 0; ${terms} return (sum >>> 2) ^ (x & ${RUN_MASK});
    };
    return {
      equals: (a, b) => (isObject(a) && isObject(b) ? sameFields(a, b) : general.equals(a, b)),
      hash: (value) => (isObject(value) ? quick(value) : general.hash(value)),
      ${SEARCH_SOURCE}
    };`,
  ) as Compiled | undefined;
}

export function hashOfFields(fields: readonly Field[]): Hash<Fields> {
  const general = interpret(fields);
  const compiled = compileFields(fields, general);
  return trust(compiled ?? general, compiled?.search);
}
