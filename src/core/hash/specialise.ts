import { compile, unroll } from './compile.js';
import { identityWord, isObject } from './identity.js';
import { ARRAY, type Lookup, RECORD, structuralLookup } from './lookup.js';
import { ARRAY_SEED, fieldSeed, mix, SEED } from './mix.js';
import { search, SEARCH_SOURCE, STEP } from './search.js';

/** A shape is worth compiling once a collection holds this many keys, or this many collections have begun without one. */
export const SPECIALISE_AT = 64;
/** With the next two, this bounds the time and memory that keys of ever new shapes can cost. */
const MAX_SHAPES = 64;
const MAX_FIELDS = 16;
const MAX_NAMES_LENGTH = 1024;

type Names = readonly (string | number)[];

/** The default instance, compiled for plain objects with certain fields in a certain order, or arrays of one length. */
interface Shape {
  readonly names: Names;
  readonly lookup: Lookup<unknown>;
}

const shapes: Shape[] = [];
let strangers = 0;

/** The sources are terse because no minifier reaches into a string. */
function compileShape(names: Names): Lookup<unknown> | undefined {
  const scope = { names, base: structuralLookup, search, STEP, word: identityWord, fieldSeed, mix, SEED, ARRAY_SEED };
  const { length } = names;
  const isArray = names[0] === 0;
  // `hashArray` and `hashRecord`, unrolled, with the bits that `structuralLookup` adds.
  const [type, bit, hasFields, start, fold, finish] = isArray
    ? ['Array', ARRAY, `return key.length===${length}`, `mix(ARRAY_SEED,${length})`, 'mix(n,x)', 'n>>>4']
    : [
        'Object',
        RECORD,
        `let n=0;for(const name in key){if(${unroll(names, 'n===#?name!==name#:')}true)return false;` +
          `if(!Object.prototype.hasOwnProperty.call(key,name))return false;n++}return n===${length}`,
        '0',
        'n+mix(seed#,x)|0',
        '(n^SEED)>>>3',
      ];
  // Loading `equals` first checks the key's hidden class, after which the engine knows its prototype without a call.
  // `confirm` is asked only about a stored key of the same kind, and cannot confirm `NaN`, which goes to `base`.
  const source =
    unroll(names, 'const name#=names[#],seed#=fieldSeed(word(name#));') +
    `const hasFields=key=>{${hasFields}},` +
    `fits=key=>key.equals===void 0&&Object.getPrototypeOf(key)===${type}.prototype&&` +
    `Array.isArray(key)===${String(isArray)}&&hasFields(key),` +
    `quick=key=>{if(typeof key!=='object'||key===null||!fits(key))return-1;let x,n=${start};` +
    unroll(
      names,
      `x=key[name#];if(typeof x!=='number'||(x|0)!==x){if(typeof x==='object'&&x!==null)return-1;x=word(x)}n=${fold};`,
    ) +
    `return ${finish}|${bit}},confirm=(a,b)=>hasFields(a)${unroll(names, '&&a[name#]===b[name#]')};` +
    'return{instance:base.instance,hash(key){const hash=quick(key);return hash<0?base.hash(key):hash},' +
    `equals:(a,b,hash)=>(hash&-${bit})===${bit}&&hasFields(b)&&confirm(a,b)||base.equals(a,b,hash),${SEARCH_SOURCE}}`;
  return compile(scope, source) as Lookup<unknown> | undefined;
}

/** The fields of a plain object, or the positions of an array, if there are few enough to compile. */
function namesOf(key: object): Names | undefined {
  const prototype: unknown = Object.getPrototypeOf(key);
  if (prototype === Object.prototype) return Object.keys(key);
  const isShort = prototype === Array.prototype && (key as unknown[]).length <= MAX_FIELDS;
  return isShort ? Array.from(key as unknown[], (_, at) => at) : undefined;
}

/**
 * A quicker form of the default instance for keys like `sample`, if that is a plain object or an array of primitives.
 * It passes other keys on, and gives the same hashes and verdicts for all, so a collection may adopt it at any time.
 */
export function specialise<K>(lookup: Lookup<K>, sample: K, size: number): Lookup<K> {
  const names = lookup.instance === structuralLookup.instance && isObject(sample) && namesOf(sample);
  if (!names || names.length === 0 || names.length > MAX_FIELDS) return lookup;
  // No shape's own code is asked whether the sample fits, since keys of other shapes would slow that code down for good.
  for (const shape of shapes) {
    if (shape.names.length === names.length && shape.names.every((name, at) => name === names[at])) return shape.lookup;
  }

  const isWorthIt = size >= SPECIALISE_AT || ++strangers % SPECIALISE_AT === 0;
  if (!isWorthIt || shapes.length === MAX_SHAPES || names.join().length > MAX_NAMES_LENGTH) return lookup;
  const compiled = Object.values(sample as object).some(isObject) ? undefined : compileShape(names);
  if (compiled) shapes.push({ names, lookup: compiled });
  return compiled ?? lookup;
}
