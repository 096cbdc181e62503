import ts from 'typescript';
import type { Flow } from '../../pointsto/flow.js';
import { typeOf } from '../../pointsto/targets.js';
import type { AbstractValue } from '../../pointsto/values.js';
import type { ProgramIndex } from '../../syntax/index.js';
import { isForeign } from '../../syntax/modules.js';
import { nameOf, type Scope } from '../../syntax/nodes.js';
import { alternativesOf, type DeclaredType, declaredTypeOf, isLibraryType, isPrimitive } from '../../types/index.js';
import { collectionType } from '../collection.js';

/** The sets, or the maps, that an expression may hold. */
export interface Keyed {
  readonly kind: 'set' | 'map';
  readonly allocation: readonly AbstractValue[];
  /** `allocation` lists them all. */
  readonly isClosed: boolean;
  /** They come from `hashset-core`, so `has` is not what `===` is. */
  readonly isHashed: boolean;
}

const NATIVE = /^(?:Set|Map)$/;
const HASHED = /^core\.Hash(?:Set|Map)$/;

/** A subclass that replaces one of these, or the iterator, may look up in another way than it iterates. */
const READERS = /^(?:has|get|size|keys|values|entries|forEach)$/;

export function keyedAt(flow: Flow, expression: ts.Expression): Keyed | undefined {
  const declared = declaredTypeOf(flow.program, expression);
  if (isLibraryType(declared, 'Array') || isPrimitive(declared)) return undefined;
  const values = flow.pointsTo(flow.expr(expression)).map(({ value }) => value);
  const allocation = values.filter((value) => NATIVE.test(typeOf(value) ?? '') || HASHED.test(typeOf(value) ?? ''));
  const rest = values.filter((value) => !allocation.includes(value));
  const names = new Set(allocation.map(typeOf));
  const [first] = allocation;
  const collection = first && collectionType(first)?.collection;
  const isHashed = allocation.some((value) => HASHED.test(typeOf(value) ?? ''));
  if (rest.length === 0 && names.size === 1 && collection && collection !== 'list') {
    return { kind: collection, allocation, isClosed: true, isHashed };
  }
  if (isHashed || (allocation.length === 0 && rest.length > 0 && rest.every(isPlainData))) return undefined;

  const isSuspect = (value: AbstractValue): boolean =>
    value.kind === 'instance'
      ? !kindOfSubclass(flow.program, value.type)
      : value.kind === 'object' || (collectionType(value)?.compares ?? 'reference') !== 'reference';
  if (rest.some(isSuspect)) return undefined;
  const kinds = alternativesOf(declared).map((type) => kindOfType(flow.program, type));
  const [kind] = kinds;
  return kind && kinds.every((each) => each === kind) ? { kind, allocation, isClosed: false, isHashed } : undefined;
}

function isPlainData(value: AbstractValue): boolean {
  return value.kind === 'primitive' || value.kind === 'object' || typeOf(value) === 'Array';
}

function kindOfType(program: ProgramIndex, type: DeclaredType): Keyed['kind'] | undefined {
  if (type.kind === 'library') return kindNamed(type.name);
  const declaration = type.kind === 'object' ? type.declarations.find(ts.isClassLike) : undefined;
  return declaration && kindOfSubclass(program, declaration);
}

/** Whether a class extends the standard set or map, and reads as they do. */
function kindOfSubclass({ classes, modules }: ProgramIndex, type: Scope): Keyed['kind'] | undefined {
  const base = classes.foreignBaseOf(type);
  const resolved = base && modules.resolve(base);
  const readsItsOwnWay = ({ name }: ts.ClassElement): boolean =>
    name !== undefined && (ts.isComputedPropertyName(name) || READERS.test(nameOf(name) ?? ''));
  if (classes.lineageOf(type).some((each) => ts.isClassLike(each) && each.members.some(readsItsOwnWay)))
    return undefined;
  return isForeign(resolved) && resolved.specifier === undefined ? kindNamed(resolved.path.join('.')) : undefined;
}

function kindNamed(name: string): Keyed['kind'] | undefined {
  return name === 'Set' ? 'set' : name === 'Map' ? 'map' : undefined;
}
