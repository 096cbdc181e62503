import { isObject, sameValueZero } from './identity.js';
import { type Fields, type Kind, kindOf, scalarOf, type TypedArray } from './kind.js';
import { keyOf, type PackageType, packageTypeOf } from './packages.js';
import { hashGraph, type KnownHashes } from './structural-hash.js';

/** Compares two distinct objects that are nested in the ones being compared. */
type Descend = (a: object, b: object) => boolean;
type Pair = readonly [object, object];
/** Yields each pair that it needs compared, and is resumed with the verdict. */
type Comparison = Generator<Pair, boolean, boolean>;
type Methods = Partial<Record<PropertyKey, (other: object) => unknown>>;
type Collection = ReadonlyMap<unknown, unknown>;

/** How many nested pairs plain recursion may visit. It bounds the stack, and the work wasted on a cycle. */
const FUEL = 256;

function equalChildren(a: unknown, b: unknown, descend: Descend): boolean {
  return a === b || (isObject(a) ? isObject(b) && descend(a, b) : a !== a && b !== b);
}

function equalRecords(a: Fields, b: Fields, descend: Descend): boolean {
  const names = Object.keys(b);
  let count = 0;
  for (const name in a) {
    if (!Object.prototype.hasOwnProperty.call(a, name)) continue;
    if (names[count++] !== name && !Object.prototype.propertyIsEnumerable.call(b, name)) return false;
    if (!equalChildren(a[name], b[name], descend)) return false;
  }
  return count === names.length;
}

function equalArrays(a: ArrayLike<unknown>, b: ArrayLike<unknown>, descend: Descend): boolean {
  const { length } = a;
  if (length !== b.length) return false;
  for (let at = 0; at < length; at++) if (!equalChildren(a[at], b[at], descend)) return false;
  return true;
}

/**
 * Asks the objects' own method. Most such methods take it for granted that their argument is of their class: given another,
 * they throw, or compare fields that are not there. So between strangers both must say yes, and a throw means no.
 */
function agree(a: object, b: object, method: PropertyKey): boolean {
  const ask = (one: object, other: object): boolean => Boolean((one as Methods)[method]?.(other));
  const isOneClass = a.constructor === b.constructor && a.constructor !== Object;
  if (isOneClass || (a as Methods)[method] === (b as Methods)[method]) return ask(a, b);
  try {
    return ask(a, b) && ask(b, a);
  } catch {
    return false;
  }
}

function equalOfPackage(a: object, b: object, descend: Descend): boolean {
  const type = packageTypeOf(a) as PackageType;
  if (type !== packageTypeOf(b)) return false;
  const { method } = type;
  if (method === 'equals') return agree(a, b, method);
  const key = keyOf(a);
  return key === key && equalChildren(key, keyOf(b), descend) && (!method || agree(a, b, method));
}

function equalLevel(a: object, b: object, kind: Kind, descend: Descend): boolean {
  switch (kind) {
    case 'record':
      return equalRecords(a as Fields, b as Fields, descend);
    case 'Array':
      return equalArrays(a as unknown[], b as unknown[], descend);
    case 'typed':
      return (
        (a as TypedArray)[Symbol.toStringTag] === (b as TypedArray)[Symbol.toStringTag] &&
        equalArrays(a as TypedArray, b as TypedArray, descend)
      );
    case 'hashable':
    case 'equatable':
      return agree(a, b, 'equals');
    case 'package':
      return equalOfPackage(a, b, descend);
    case 'reference':
      return false;
    default:
      return sameValueZero(scalarOf(a, kind), scalarOf(b, kind));
  }
}

/** Pairs the members of two sets or maps one to one. A native collection may hold twins, so each counts. */
function* matchMembers(a: Collection, b: Collection, kind: Kind, known: KnownHashes): Comparison {
  if (a.size !== b.size) return false;

  const membersOf = (collection: Collection): object[] =>
    kind === 'Map' ? Array.from(collection) : Array.from(collection.keys(), (key) => [key]);
  const unmatched = new Map<number, object[]>();
  for (const member of membersOf(b)) {
    const hash = hashGraph(member, known);
    if (!unmatched.get(hash)?.push(member)) unmatched.set(hash, [member]);
  }
  for (const member of membersOf(a)) {
    const candidates = unmatched.get(hashGraph(member, known)) ?? [];
    let at = candidates.length - 1;
    while (at >= 0 && !(yield [member, candidates[at] as object])) at--;
    if (at < 0) return false;
    candidates.splice(at, 1);
  }
  return true;
}

function* compare([a, b]: Pair, known: KnownHashes): Comparison {
  const kind = kindOf(a);
  if (kind !== kindOf(b)) return false;
  if (kind === 'Set' || kind === 'Map') return yield* matchMembers(a as Collection, b as Collection, kind, known);

  const children: Pair[] = [];
  if (!equalLevel(a, b, kind, (left, right) => children.push([left, right]) > 0)) return false;
  for (const pair of children) if (!(yield pair)) return false;
  return true;
}

/** Takes a pair to be equal while it compares it, which ends cycles, and withdraws all that rested on a false guess. */
function equalGraphs(root: Pair): boolean {
  const known: KnownHashes = new Map();
  const assumed = new Map<object, Set<object>>();
  const trail: Pair[] = [];
  const stack: (readonly [comparison: Comparison, trailLength: number])[] = [];
  const begin = (pair: Pair): void => {
    const partners = assumed.get(pair[0]) ?? new Set();
    if (partners.has(pair[1])) return;
    assumed.set(pair[0], partners.add(pair[1]));
    stack.push([compare(pair, known), trail.push(pair) - 1]);
  };

  begin(root);
  let verdict = true;
  for (let top; (top = stack.at(-1));) {
    const step = top[0].next(verdict);
    verdict = step.value !== false;
    if (step.done) stack.pop();
    else begin(step.value);
    if (!verdict) for (const [a, b] of trail.splice(top[1])) assumed.get(a)?.delete(b);
  }
  return verdict;
}

let fuel = 0;

function recurse(a: object, b: object): boolean {
  const kind = kindOf(a);
  if (kind !== kindOf(b)) return false;
  if (kind === 'Set' || kind === 'Map') fuel = 0;
  return --fuel >= 0 && equalLevel(a, b, kind, recurse);
}

/** Compares two distinct objects. A caller that knows both to be records, or both arrays, says so. */
export function equalObjects(a: object, b: object, kind?: 'record' | 'Array'): boolean {
  // An `equals` method may come back here in the middle of a walk.
  const outerFuel = fuel;
  fuel = FUEL;
  const verdict = kind ? equalLevel(a, b, kind, recurse) : recurse(a, b);
  const finished = fuel >= 0;
  fuel = outerFuel;
  return finished ? verdict : equalGraphs([a, b]);
}

export function structuralEquals(a: unknown, b: unknown): boolean {
  return a === b || (isObject(a) && isObject(b) ? equalObjects(a, b) : sameValueZero(a, b));
}
