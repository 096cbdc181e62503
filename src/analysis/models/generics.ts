import type { PortText } from './table.js';

/** For each generic type of the models, the ports at which its type arguments lie. */
export const TYPE_PARAMETERS: Readonly<Record<string, readonly PortText[]>> = {
  Array: ['ret[]'],
  Set: ['ret[]'],
  WeakSet: ['ret[]'],
  Map: ['ret[].0', 'ret[].1'],
  WeakMap: ['ret[].0', 'ret[].1'],
  Record: ['other', 'ret.*'],
  Promise: ['ret.await'],
  'svelte.Set': ['ret[]'],
  'svelte.Map': ['ret[].0', 'ret[].1'],
  'react.State': ['ret.0'],
  'react.Ref': ['ret.current'],
  'vue.Ref': ['ret.value'],
  'angular.Signal': ['ret.value'],
  DataLoader: ['ret[].0', 'ret[].1'],
  LRUCache: ['ret[].0', 'ret[].1'],
};

/** The global types that have no constructor of their name, and the modelled type that each stands for. */
export const TYPE_ALIASES: Readonly<Record<string, string>> = {
  ReadonlyArray: 'Array',
  ReadonlySet: 'Set',
  ReadonlyMap: 'Map',
  PromiseLike: 'Promise',
  Record: 'Record',
};

/** Global types whose objects can be iterated as an array can, and need not be one. */
export const ITERABLE_TYPES = /^(?:Async)?(?:Iterable(?:Iterator)?|Generator|Iterator)$|^ArrayLike$/;

/** Generic types that have the fields of their first argument, or some of them. */
export const TRANSPARENT_TYPES =
  /^(?:Readonly|Partial|Required|NonNullable|Pick|Omit|Exclude|Extract|WithId|OptionalId|HydratedDocument|LeanDocument|FlattenMaps)$/;

/** The methods that give a string on every common type that has them. */
export const GIVES_STRING =
  /^(?:to(?:[A-Z]\w*)?String|to(?:Locale)?(?:Lower|Upper)Case|toBase58|toHex|toFixed|toISO\w*|join|trim(?:Start|End)?|pad(?:Start|End)|substr(?:ing)?|charAt|replaceAll)$/;
export const GIVES_NUMBER = /^(?:getTime|toMillis|toNumber|indexOf|lastIndexOf|findIndex|charCodeAt|codePointAt)$/;

/** The methods that give a string when their receiver is one. */
export const KEEPS_STRING = /^(?:slice|concat|at|replace|repeat|normalize)$/;

/** Global functions, by the primitive that they give. */
export const CONVERSIONS: readonly (readonly [RegExp, 'string' | 'number' | 'bigint' | 'boolean' | 'symbol'])[] = [
  [/^(?:String(?:\.\w+)?|JSON\.stringify|(?:en|de)codeURI(?:Component)?|atob|btoa)$/, 'string'],
  [/^(?:Number|(?:Number\.)?parse(?:Int|Float)|Math\.\w+|Date\.(?:now|parse|UTC))$/, 'number'],
  [/^BigInt$/, 'bigint'],
  [/^Boolean$/, 'boolean'],
  [/^Symbol(?:\.for)?$/, 'symbol'],
];

/** Whether only strings and numbers have a method of this name. */
export function isOnlyOnPrimitives(method: string): boolean {
  return /^(?:to(?:Locale)?(?:Lower|Upper)Case|charCodeAt|charAt|codePointAt|substr(?:ing)?|pad(?:Start|End)|localeCompare)$/.test(
    method,
  );
}

/** Whether a method of this name gives back an element of its container. */
export function readsElement(method: string): boolean {
  return /^(?:get|at|find|findLast|pop|shift)$/.test(method);
}
