import ts from 'typescript';
import { ANY_PROPERTY, AWAITED, ELEMENT, ELEMENT_IF_ANY, type FieldName, isElement } from '../models/ports.js';
import type { Member } from '../syntax/classes.js';
import { annotationOf, isAccess, isAssignment, isFunction, isStatic, nameOf } from '../syntax/nodes.js';
import {
  alternativesOf,
  awaited,
  type Bindings,
  type DeclaredType,
  NO_BINDINGS,
  type ObjectType,
  partOfLibraryType,
  primitive,
  union,
  UNKNOWN,
} from './declared-type.js';
import type { Evaluator } from './evaluator.js';

/** The type of a property, an element or an awaited value. */
export function fieldOf(types: Evaluator, type: DeclaredType, field: FieldName): DeclaredType {
  if (field === AWAITED) return awaited(type);
  switch (type.kind) {
    case 'union':
      return union(alternativesOf(type).map((each) => fieldOf(types, each, field)));
    case 'intersection':
      return firstKnown(type.members, (each) => fieldOf(types, each, field));
    case 'library':
      if (field === ELEMENT_IF_ANY) return type.name === 'Array' ? partOfLibraryType(type, ELEMENT) : type;
      return /^(?:length|size)$/.test(field) ? primitive('number') : partOfLibraryType(type, field);
    case 'nullish':
      return type;
    default:
      if (field === ELEMENT_IF_ANY) return type;
  }
  if (type.kind === 'primitive') return field === 'length' ? primitive('number') : isIndex(field) ? type : UNKNOWN;
  if (type.kind === 'object') return types.ofField(type, field, () => fieldOfObject(types, type, field));
  if (type.kind !== 'class') return UNKNOWN;
  const member = type.declaration.members.find((each) => isStatic(each) && each.name && nameOf(each.name) === field);
  return member ? typeOfMember(types, member, NO_BINDINGS) : UNKNOWN;
}

function isIndex(field: FieldName): boolean {
  return isElement(field) || field === ANY_PROPERTY;
}

function firstKnown<Item>(items: readonly Item[], typeOf: (item: Item) => DeclaredType): DeclaredType {
  for (const item of items) {
    const type = typeOf(item);
    if (type.kind !== 'unknown' && type.kind !== 'nullish') return type;
  }
  return UNKNOWN;
}

function fieldOfObject(types: Evaluator, type: ObjectType, field: FieldName): DeclaredType {
  const { declarations, bindings } = type;
  const members = declarations.flatMap((each) => ownMembers(types, each, field));
  if (members.length > 0) return firstKnown(members, (member) => typeOfMember(types, member, bindings));
  const inherited = firstKnown(basesOf(types, type), (base) => fieldOf(types, base, field));
  const index = declarations.flatMap(elementsOf).find(ts.isIndexSignatureDeclaration);
  return inherited.kind === 'unknown' && index && field !== ELEMENT
    ? types.ofAnnotation(index.type, bindings)
    : inherited;
}

/** What a type extends, or what a literal spreads. */
export function basesOf(types: Evaluator, { declarations, bindings }: ObjectType): DeclaredType[] {
  return declarations.flatMap((each) => {
    if (ts.isObjectLiteralExpression(each)) {
      return each.properties
        .filter(ts.isSpreadAssignment)
        .map(({ expression }) => types.of(expression))
        .reverse();
    }
    const clauses = ts.isClassLike(each) || ts.isInterfaceDeclaration(each) ? each.heritageClauses : undefined;
    return (clauses ?? []).flatMap((clause) => clause.types.map((base) => types.ofAnnotation(base, bindings)));
  });
}

function elementsOf(declaration: ts.Node): readonly (ts.Node & { readonly name?: ts.Node | undefined })[] {
  if (ts.isObjectLiteralExpression(declaration)) return declaration.properties.toReversed();
  if (ts.isJSDocTypeLiteral(declaration)) return declaration.jsDocPropertyTags ?? [];
  const hasMembers =
    ts.isInterfaceDeclaration(declaration) || ts.isTypeLiteralNode(declaration) || ts.isClassLike(declaration);
  return hasMembers ? declaration.members : [];
}

function ownMembers({ program }: Evaluator, declaration: ts.Node, field: FieldName): readonly ts.Node[] {
  const declared = elementsOf(declaration).filter(
    (each) => each.name && nameOf(each.name) === field && !isStatic(each),
  );
  const assigned: readonly Member[] =
    ts.isClassLike(declaration) || isFunction(declaration)
      ? (program.classes.membersOf(declaration).get(field) ?? [])
      : [];
  return [...new Set([...declared, ...assigned])];
}

function typeOfMember(types: Evaluator, member: ts.Node, bindings: Bindings): DeclaredType {
  if (ts.isGetAccessor(member)) return types.returnedBy(member, bindings);
  if (ts.isMethodDeclaration(member) || ts.isMethodSignature(member))
    return { kind: 'function', signature: member, bindings };
  if (ts.isJSDocPropertyLikeTag(member))
    return member.typeExpression ? types.ofAnnotation(member.typeExpression, bindings) : UNKNOWN;
  if (ts.isShorthandPropertyAssignment(member)) return types.of(member.name);

  const store = isAccess(member) && isAssignment(member.parent) ? member.parent : undefined;
  const annotation = annotationOf(store ?? member);
  if (annotation) return types.ofAnnotation(annotation, bindings);
  const initializer = store?.right ?? (ts.hasOnlyExpressionInitializer(member) ? member.initializer : undefined);
  return initializer ? types.of(initializer) : UNKNOWN;
}
