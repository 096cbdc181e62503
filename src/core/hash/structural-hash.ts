import { identityWord, isObject } from './identity.js';
import { type Fields, type Kind, kindOf, scalarOf, type ValueObject } from './kind.js';
import { ARRAY_SEED, fieldSeed, hashString, MEMBER_SEED, mix, SEED } from './mix.js';
import { keyOf } from './packages.js';

/** Hashes an object that is nested in the one being hashed. Each way of walking a value supplies its own. */
type Descend = (child: object) => number;

/** Finished hashes. `null` marks an object that is being walked, or that leads to a cycle. */
export type KnownHashes = Map<object, number | null>;

/** How many nested objects plain recursion may visit. It bounds the stack, and the work wasted on a cycle. */
const FUEL = 256;
/** How many levels of a cyclic value are hashed. */
const CYCLIC_DEPTH = 4;

function wordOf(value: unknown, descend: Descend): number {
  return isObject(value) ? descend(value) : identityWord(value);
}

// Successive keys nearly always have the same fields, so each position remembers the last name that it hashed.
const lastNames: string[] = [];
const lastSeeds: number[] = [];

function seedOfName(name: string, position: number): number {
  if (lastNames[position] !== name) {
    lastNames[position] = name;
    lastSeeds[position] = fieldSeed(hashString(name));
  }
  return lastSeeds[position] as number;
}

function hashRecord(record: Fields, descend: Descend): number {
  let sum = 0;
  let count = 0;
  for (const name in record) {
    if (!Object.prototype.hasOwnProperty.call(record, name)) continue;
    sum = (sum + mix(seedOfName(name, count++ & 7), wordOf(record[name], descend))) | 0;
  }
  return sum ^ SEED;
}

function hashArray(items: ArrayLike<unknown>, descend: Descend): number {
  const { length } = items;
  let hash = mix(ARRAY_SEED, length);
  for (let at = 0; at < length; at++) hash = mix(hash, wordOf(items[at], descend));
  return hash;
}

function hashCollection(collection: ReadonlyMap<unknown, unknown>, kind: Kind, descend: Descend): number {
  let sum = 0;
  collection.forEach((value, key) => {
    const hash = mix(MEMBER_SEED, wordOf(key, descend));
    sum = (sum + (kind === 'Map' ? mix(hash, wordOf(value, descend)) : hash)) | 0;
  });
  return mix(sum, ARRAY_SEED);
}

function hashLevel(value: object, kind: Kind, descend: Descend): number {
  switch (kind) {
    case 'record':
      return hashRecord(value as Fields, descend);
    case 'Array':
    case 'typed':
      return hashArray(value as unknown[], descend);
    case 'Set':
    case 'Map':
      return hashCollection(value as Map<unknown, unknown>, kind, descend);
    case 'hashable':
      return mix(SEED, identityWord((value as ValueObject).hashCode()));
    case 'package': {
      const key = keyOf(value);
      return key === key ? mix(MEMBER_SEED, wordOf(key, descend)) : identityWord(value);
    }
    case 'equatable':
      // Nothing is known about what `equals` ignores, so only a constant is lawful.
      return SEED;
    case 'reference':
      return identityWord(value);
    default:
      return mix(~SEED, identityWord(scalarOf(value, kind)));
  }
}

/** Equal cyclic values unfold into the same endless tree, so its top levels hash alike. */
function hashTop(value: object, depth: number): number {
  return depth ? hashLevel(value, kindOf(value), (child) => hashTop(child, depth - 1)) : 0;
}

/** Gives what recursion would, with a stack of its own, and walking a shared object only once. */
export function hashGraph(root: object, known: KnownHashes): number {
  // Children are listed once and then found by position, because a getter may give a new object each time.
  const stack: { value: object; children: object[]; done: number }[] = [];
  const enter = (value: object): void => {
    const children: object[] = [];
    const hash = hashLevel(value, kindOf(value), (child) => children.push(child));
    known.set(value, children.length ? null : hash);
    if (children.length) stack.push({ value, children, done: 0 });
  };

  enter(root);
  for (let top; (top = stack.at(-1));) {
    const { value, children } = top;
    const child = children[top.done++];
    if (!child) {
      const nextHash: Descend = () => known.get(children.pop() as object) as number;
      children.reverse();
      known.set(value, hashLevel(value, kindOf(value), nextHash));
      stack.pop();
    } else if (!known.has(child)) enter(child);
    else if (known.get(child) === null) return hashTop(root, CYCLIC_DEPTH);
  }
  return known.get(root) as number;
}

let fuel = 0;

function recurse(child: object): number {
  return --fuel < 0 ? 0 : hashLevel(child, kindOf(child), recurse);
}

export function hashObject(value: object, kind: Kind): number {
  // A `hashCode` method may come back here in the middle of a walk.
  const outerFuel = fuel;
  fuel = FUEL;
  const hash = hashLevel(value, kind, recurse);
  const finished = fuel >= 0;
  fuel = outerFuel;
  return finished ? hash : hashGraph(value, new Map());
}

export function structuralHash(value: unknown): number {
  return isObject(value) ? hashObject(value, kindOf(value)) : mix(SEED, identityWord(value));
}
