export { Hash } from './hash/hash.js';
export { hashDistinct } from './mutable/hash-distinct.js';
export { HashMap } from './mutable/hash-map.js';
export { HashSet } from './mutable/hash-set.js';

export type { StructOf } from './hash/hash.js';
export type { BoundHash } from './hash/instance.js';
export type { HashMapConstructor } from './mutable/hash-map-api.js';
export type { HashSetConstructor } from './mutable/hash-set-api.js';
export type { SetLike } from './set-like.js';
