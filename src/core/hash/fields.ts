import { identity, identityWord } from './identity.js';
import type { Hash } from './instance.js';
import type { Fields } from './kind.js';
import { mix, numberWord, SEED } from './mix.js';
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

function interpret(fields: readonly Field[]): Hash<Subject> {
  return {
    equals(a, b) {
      if (a === null || a === undefined || b === null || b === undefined) return a === b;
      for (const field of fields) if (!field[1].equals(a[field[0]], b[field[0]])) return false;
      return true;
    },
    hash(value) {
      if (value === null || value === undefined) return 0;
      let hash = SEED;
      for (const field of fields) hash = mix(hash, fieldWord(field[1], value[field[0]]));
      return hash;
    },
  };
}

let compiled = 0;

/**
 * The same instance as `interpret` gives, hash for hash, as code of its own. Closures share their inline caches, so
 * they slow down as soon as several instances are live.
 *
 * The source is made from positions alone: keys and instances reach it as data.
 */
function compile(fields: readonly Field[]): Hash<Subject> {
  let bindings = '';
  let comparisons = '';
  let rounds = '';
  fields.forEach(([, instance], position) => {
    const key = `key${String(position)}`;
    const field = `field${String(position)}`;
    const builtIn = isBuiltIn(instance);
    const word = `numberWord(${field}.hash(x))`;
    bindings += `const [${key}, ${field}] = fields[${String(position)}];`;
    comparisons += `x = a[${key}]; y = b[${key}]; if (${builtIn ? 'x !== y && ' : ''}!${field}.equals(x, y)) return false;`;
    rounds += `x = value[${key}]; hash = mix(hash, ${
      builtIn
        ? `typeof x === 'number' && (x | 0) === x ? x | 0 : typeof x !== 'object' ? identityWord(x) : ${word}`
        : word
    });`;
  });

  // The serial number keeps the engine from sharing one compilation, and its caches, between equal sources.
  const source = `'use strict'; /* ${String(compiled++)} */ ${bindings}
    return {
      equals(a, b) {
        if (a === null || a === undefined || b === null || b === undefined) return a === b;
        let x, y; ${comparisons} return true;
      },
      hash(value) {
        if (value === null || value === undefined) return 0;
        let x, hash = SEED; ${rounds} return hash;
      },
    };`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- no input reaches the source
  const build = new Function('fields', 'SEED', 'mix', 'numberWord', 'identityWord', source);
  return (build as (...scope: unknown[]) => Hash<Subject>)(fields, SEED, mix, numberWord, identityWord);
}

let mayCompile = true;

export function hashOfFields(fields: readonly Field[]): Hash<Subject> {
  if (mayCompile) {
    try {
      return compile(fields);
    } catch {
      // A content security policy forbids it. Each further attempt would file another violation report.
      mayCompile = false;
    }
  }
  return interpret(fields);
}
