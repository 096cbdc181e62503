import { ARRAY, ARRAY_FUNCTIONS } from './arrays.js';
import { BYTE_FUNCTIONS, BYTE_METHODS } from './bytes.js';
import { groupBy, MAP_METHODS, mapConstructor, setConstructor, setMethods } from './keyed.js';
import { PROMISE_FUNCTIONS, PROMISE_METHODS } from './promises.js';
import { each, type Library, pick, type Summary, within } from './table.js';
import { WEB_FUNCTIONS, WEB_TYPES } from './web.js';

const DATE_PARTS = 'FullYear Month Date Hours Minutes Seconds Milliseconds';
const NAMES: Summary = { returns: 'Array', flows: ['text > ret[]'] };

/** Methods that mean the same on nearly every object, for receivers that cannot be traced. */
export const USUAL_METHODS: Record<string, Summary> = {
  ...each('toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase normalize', {}),
  ...each('trim trimStart trimEnd trimLeft trimRight padStart padEnd substring substr', {}),
  ...each('charAt charCodeAt codePointAt startsWith endsWith toString toFixed toPrecision toExponential', {}),
  ...each('toISOString toUTCString toDateString toTimeString toLocaleString toLocaleDateString toLocaleTimeString', {}),
  ...each('getTime getTimezoneOffset getFullYear getHours getMinutes getSeconds getMilliseconds', {}),
  ...each(`${DATE_PARTS} Day`.replace(/\w+/g, 'getUTC$&'), {}),
  ...each('equals hashCode localeCompare hasOwnProperty', {}),
  // The replacement may be a function, which is given the match, the groups, the offset and the text.
  ...each('replace replaceAll', {
    flows: ['text > 1(0)', ...['1', '2', '3', '4', '5'].map((index) => `other > 1(${index})`)],
  }),
  matchAll: { flows: ['other > ret'] },
  valueOf: { flows: ['this > ret'] },
  test: { isImpure: true },
  ...each('split match', NAMES),
  // Awaiting plain data gives that data, so the promise around it needs no model.
  json: { returns: 'Parsed' },
};

const OBJECT_FUNCTIONS: Record<string, Summary> = {
  ...each('keys getOwnPropertyNames', NAMES),
  values: { returns: 'Array', flows: ['0.* > ret[]'] },
  entries: { returns: 'Array', flows: ['text > ret[].0', '0.* > ret[].1'] },
  fromEntries: { returns: 'Record', flows: ['0[].1 > ret.*'], uses: [{ kind: 'iterate', on: '0' }] },
  groupBy: { returns: 'Object', flows: ['0[] > 1(0)', 'text > 1(1)', '0[] > ret.*[]'] },
  assign: { flows: ['0 > ret', '1+ >> 0'], isImpure: true },
  create: { returns: 'Object', delegates: '0' },
  'create/2': { returns: 'Object', delegates: '0', flows: ['1 > other', 'other > ret.*'] },
  ...each('freeze seal preventExtensions', { flows: ['0 > ret'] }),
  ...each('is hasOwn isFrozen isSealed isExtensible prototype.hasOwnProperty.call prototype.toString.call', {}),
};

const JSON_FUNCTIONS: Record<string, Summary> = {
  parse: { returns: 'Parsed' },
  // A reviver may put any object in place of a parsed one.
  'parse/2': { flows: ['text > 1(0)', 'other > 1(1)', '1() > other', 'other > ret'] },
  stringify: {},
  // A replacer is given the value, and then each of its parts at any depth.
  ...each('stringify/2 stringify/3', { flows: ['text > 1(0)', '0 > 1(1)', '0.* > 1(1)', 'other > 1(1)'] }),
};

const MATH =
  'abs sign min max floor ceil round trunc fround imul clz32 pow sqrt cbrt hypot exp expm1 log log2 log10 log1p ' +
  'sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh';

/** JavaScript's and Node's own objects. Its functions are globals too. */
export const standard: Library = {
  name: 'JavaScript',
  modules: /^(?:node:)?(?:url|buffer|crypto|v8|worker_threads|util|perf_hooks)$/,
  functions: {
    ...ARRAY_FUNCTIONS,
    ...BYTE_FUNCTIONS,
    ...PROMISE_FUNCTIONS,
    ...WEB_FUNCTIONS,
    ...within('Object', OBJECT_FUNCTIONS),
    ...within('JSON', JSON_FUNCTIONS),
    Set: setConstructor('Set'),
    WeakSet: setConstructor('WeakSet'),
    Map: mapConstructor('Map'),
    WeakMap: mapConstructor('WeakMap'),
    'Map.groupBy': groupBy('Map'),
    'Reflect.ownKeys': NAMES,
    deserialize: { returns: 'Parsed' },
    receiveMessageOnPort: { returns: 'Parsed', isImpure: true },

    Date: { returns: 'Date', isImpure: true, withoutNew: { isImpure: true } },
    // `RegExp(pattern)` without `new` is that very pattern.
    RegExp: { returns: 'RegExp', withoutNew: { flows: ['0 > other', 'other > ret'] } },
    ...each('Math.random Date.now Symbol', { isImpure: true }),

    ...each('String Number Boolean BigInt Symbol.for String.fromCharCode String.fromCodePoint', {}),
    ...each('parseInt parseFloat isNaN isFinite encodeURI decodeURI encodeURIComponent decodeURIComponent', {}),
    ...within('Number', each('parseInt parseFloat isNaN isFinite isInteger isSafeInteger', {})),
    ...within('Math', each(MATH, {})),
    ...each('isDeepStrictEqual Reflect.has Date.parse Date.UTC', {}),
  },
  types: {
    ...WEB_TYPES,
    Array: ARRAY,
    Set: { collection: 'set', compares: 'reference', methods: setMethods('Set') },
    WeakSet: {
      collection: 'set',
      compares: 'reference',
      weak: true,
      methods: pick(setMethods('WeakSet'), 'add has delete'),
    },
    Map: { collection: 'map', compares: 'reference', methods: MAP_METHODS },
    WeakMap: {
      collection: 'map',
      compares: 'reference',
      weak: true,
      methods: pick(MAP_METHODS, 'get set has delete getOrInsert getOrInsertComputed'),
    },
    Object: {},
    /** A plain object that holds data. */
    Record: {},
    /** Data that is new at every depth. */
    Parsed: {},
    // A promise stands for its own `resolve` function.
    Promise: { methods: { ...PROMISE_METHODS, '()': { flows: ['0.await > this.await'], isImpure: true } } },
    Date: {
      isValue: true,
      methods: {
        ...each(`${DATE_PARTS.replace(/\w+/g, 'set$& setUTC$&')} setTime setYear`, { mutates: true }),
        ...each('getMonth getDate getDay valueOf toJSON', {}),
      },
    },
    RegExp: {},
    Bytes: { isValue: true, methods: BYTE_METHODS },
    /** Bytes that may be an allocation rather than a value. */
    Memory: { methods: BYTE_METHODS },
    Digester: {
      methods: { update: { mutates: true, flows: ['this > ret'] }, 'digest/0': { returns: 'Bytes' }, digest: {} },
    },
    TextEncoder: { methods: { encode: { returns: 'Bytes' } } },
  },
};

/** Whether, on nearly every object, a method of this name only compares its first argument with what the object holds. */
export function onlyComparesArgument(method: string): boolean {
  return /^(?:has|get|delete|equals)$/.test(method);
}

/** Whether, on nearly every object, a method of this name only compares, keeps, sends or prints what it is given. */
export function leavesArgumentsAlone(method: string | undefined): boolean {
  return /^(?:has|get|delete|equals|add|set|postMessage|send|json|log|debug|info|warn|error)$/.test(method ?? '');
}
