import { compile, unroll } from './compile.js';
import { identityWord, isObject } from './identity.js';
import { kindOf } from './kind.js';
import { type Lookup, RECORD, structuralLookup } from './lookup.js';
import { fieldSeed, mix, SEED } from './mix.js';

/** A collection is worth specialising once it holds this many keys. */
export const SPECIALISE_AT = 64;
/** With the next two, this bounds the time and memory that keys of ever new shapes can cost. */
const MAX_SHAPES = 64;
const MAX_FIELDS = 16;
const MAX_NAMES_LENGTH = 1024;

const shapes = /* @__PURE__ */ new Map<string, Lookup<unknown>>();

function compileShape(names: readonly string[]): Lookup<unknown> | undefined {
  const scope = { names, base: structuralLookup, isObject, word: identityWord, fieldSeed, mix, SEED, RECORD };
  // Three steps, kept terse because no minifier reaches into a string:
  // - `fits` tells whether a key has just these fields, in this order.
  // - `hash` is `hashRecord`, unrolled. Loading `equals` first checks the key's hidden class, after which the engine
  //   knows its prototype without a call.
  // - `equals` only ever confirms. Whatever it cannot confirm, such as `NaN`, goes to `base`.
  const source =
    unroll(names, 'const name#=names[#],seed#=fieldSeed(word(name#));') +
    'function fits(key){let n=0;' +
    'for(const name in key)if(name!==names[n++]||!Object.prototype.hasOwnProperty.call(key,name))return false;' +
    'return n===names.length}' +
    'return{instance:base.instance,hash(key){' +
    'if(!isObject(key)||key.equals!==void 0||Object.getPrototypeOf(key)!==Object.prototype||!fits(key))' +
    'return base.hash(key);let x,n=0;' +
    unroll(names, 'x=key[name#];if(isObject(x))return base.hash(key);n=n+mix(seed#,word(x))|0;') +
    'return(n^SEED)>>>3|RECORD},equals:(a,b,hash)=>hash>=RECORD&&fits(a)&&fits(b)' +
    unroll(names, '&&a[name#]===b[name#]') +
    '||base.equals(a,b,hash)}';
  return compile(scope, source) as Lookup<unknown> | undefined;
}

/**
 * A quicker form of the default instance for keys like `sample`, if that is a plain object of primitives.
 * It passes other keys on, and gives the same hashes and verdicts for all, so a collection may adopt it at any time.
 */
export function specialise<K>(lookup: Lookup<K>, sample: K): Lookup<K> {
  if (lookup !== structuralLookup || !isObject(sample) || kindOf(sample) !== 'record') return lookup;
  const names = Object.keys(sample);
  if (names.length > MAX_FIELDS || Object.values(sample).some(isObject)) return lookup;

  const shape = JSON.stringify(names);
  if (!shapes.has(shape) && shapes.size < MAX_SHAPES && shape.length <= MAX_NAMES_LENGTH) {
    shapes.set(shape, compileShape(names) ?? structuralLookup);
  }
  return shapes.get(shape) ?? lookup;
}
