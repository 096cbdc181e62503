import type ts from 'typescript';
import { AWAITED, ELEMENT, type FieldName, overlaps, type Path } from '../models/ports.js';
import type { ValueType } from '../models/value-types.js';
import type { Foreign } from '../syntax/modules.js';

export type PrimitiveName = 'string' | 'number' | 'bigint' | 'boolean' | 'symbol';

/** What the type parameters in scope stand for, by their declarations. */
export type Bindings = ReadonlyMap<ts.Node, DeclaredType>;

/** A type, as far as annotations, doc comments, literals and the library models tell it. */
export type DeclaredType =
  | { readonly kind: 'unknown' }
  | { readonly kind: 'nullish' }
  /** With no name, any of them. */
  | { readonly kind: 'primitive'; readonly name?: PrimitiveName }
  | { readonly kind: 'value'; readonly model: ValueType }
  | LibraryType
  /** A type from a package that has neither a model nor declarations at hand. */
  | { readonly kind: 'foreign'; readonly name: Foreign }
  | ObjectType
  | { readonly kind: 'function'; readonly signature: ts.SignatureDeclaration; readonly bindings: Bindings }
  /** A class itself, as opposed to its instances. */
  | { readonly kind: 'class'; readonly declaration: ts.ClassLikeDeclaration }
  | { readonly kind: 'union' | 'intersection'; readonly members: readonly DeclaredType[] };

/** A type of the models, such as `Array`, `Map` or `Promise`. `Iterable` stands for any other sequence. */
export interface LibraryType {
  readonly kind: 'library';
  readonly name: string;
  readonly parts: ReadonlyMap<FieldName, DeclaredType>;
}

/** A class, an interface, a type literal or an object literal. */
export interface ObjectType {
  readonly kind: 'object';
  readonly declarations: readonly ts.Node[];
  readonly bindings: Bindings;
}

export const UNKNOWN: DeclaredType = { kind: 'unknown' };
export const NULLISH: DeclaredType = { kind: 'nullish' };
export const NO_BINDINGS: Bindings = new Map();

const PRIMITIVES = new Map<PrimitiveName | undefined, DeclaredType>(
  ([undefined, 'string', 'number', 'bigint', 'boolean', 'symbol'] as const).map((name) => [
    name,
    { kind: 'primitive', name },
  ]),
);

export function primitive(name?: PrimitiveName): DeclaredType {
  return PRIMITIVES.get(name) ?? UNKNOWN;
}

/** More alternatives than this say nothing useful. */
const WIDEST_UNION = 24;

export function union(types: readonly DeclaredType[]): DeclaredType {
  const members = [...new Set(types.flatMap((type) => (type.kind === 'union' ? type.members : [type])))];
  const [only, ...others] = members;
  return members.length > WIDEST_UNION ? UNKNOWN : others.length > 0 ? { kind: 'union', members } : (only ?? NULLISH);
}

/** What a value of the type may be, other than `null` and `undefined`. */
export function alternativesOf(type: DeclaredType): readonly DeclaredType[] {
  return (type.kind === 'union' ? type.members : [type]).filter(({ kind }) => kind !== 'nullish');
}

export function admitsNullish(type: DeclaredType): boolean {
  return type.kind === 'union' && type.members.some(({ kind }) => kind === 'nullish');
}

/** Whether all the alternatives pass a test, and there are some. */
export function isAlways(type: DeclaredType, test: (alternative: DeclaredType) => boolean): boolean {
  const alternatives = alternativesOf(type);
  return alternatives.length > 0 && alternatives.every(test);
}

export function isPrimitive(type: DeclaredType, name?: PrimitiveName): boolean {
  return isAlways(type, (each) => each.kind === 'primitive' && (name === undefined || each.name === name));
}

export function isLibraryType(type: DeclaredType, name: string): boolean {
  return isAlways(type, (each) => each.kind === 'library' && each.name === name);
}

/** A library type with the given types at paths inside it. A longer path makes a pair or a list on the way. */
export function libraryType(name: string, contents: readonly (readonly [Path, DeclaredType])[]): LibraryType {
  const fields = new Set(contents.flatMap(([[field]]) => field ?? []));
  const partAt = (field: FieldName): DeclaredType => {
    const inside = contents.filter(([[first]]) => first === field).map(([[, ...rest], type]) => [rest, type] as const);
    const deeper = inside.filter(([path]) => path.length > 0);
    const here = inside.filter(([path]) => path.length === 0).map(([, type]) => type);
    return union(deeper.length > 0 ? [...here, libraryType('Array', deeper)] : here);
  };
  return { kind: 'library', name, parts: new Map([...fields].map((field) => [field, partAt(field)])) };
}

export function arrayOf(element: DeclaredType): LibraryType {
  return libraryType('Array', [[[ELEMENT], element]]);
}

export const DOCUMENTS = 'mongodb.Documents';

/** A collection of MongoDB's driver, or a cursor over one. */
export function documentsOf(document: DeclaredType): LibraryType {
  return libraryType(DOCUMENTS, [[[ELEMENT], document]]);
}

/** The type of a part of a library object. An index or `[]` finds all that it may read. */
export function partOfLibraryType({ parts }: LibraryType, field: FieldName): DeclaredType {
  const found = [...parts].filter(([name]) => overlaps(name, field)).map(([, type]) => type);
  return found.length > 0 ? union(found) : UNKNOWN;
}

export function awaited(type: DeclaredType): DeclaredType {
  if (type.kind === 'union') return union(type.members.map(awaited));
  return type.kind === 'library' && type.name === 'Promise' ? partOfLibraryType(type, AWAITED) : type;
}
