import ts from 'typescript';
import { MONGO } from '../models/databases.js';
import { ITERABLE_TYPES, TRANSPARENT_TYPES, TYPE_ALIASES, TYPE_PARAMETERS } from '../models/generics.js';
import { dottedName, libraryOf, summaryIn } from '../models/index.js';
import { ELEMENT, portOf } from '../models/ports.js';
import { valueTypeCalled, valueTypeNamed } from '../models/value-types.js';
import type { Foreign } from '../syntax/modules.js';
import { isTyped, nameOf } from '../syntax/nodes.js';
import {
  arrayOf,
  awaited,
  type Bindings,
  type DeclaredType,
  documentsOf,
  isPrimitive,
  libraryType,
  NULLISH,
  primitive,
  type PrimitiveName,
  union,
  UNKNOWN,
} from './declared-type.js';
import type { Evaluator } from './evaluator.js';
import { fieldOf } from './fields.js';
import { foreignNameOf, isDeclared, type Named } from './names.js';

const { SyntaxKind: Kind } = ts;

const KEYWORDS = new Map<ts.SyntaxKind, DeclaredType>([
  [Kind.StringKeyword, primitive('string')],
  [Kind.TemplateLiteralType, primitive('string')],
  [Kind.NumberKeyword, primitive('number')],
  [Kind.BigIntKeyword, primitive('bigint')],
  [Kind.BooleanKeyword, primitive('boolean')],
  [Kind.TypePredicate, primitive('boolean')],
  [Kind.SymbolKeyword, primitive('symbol')],
  [Kind.UndefinedKeyword, NULLISH],
  [Kind.VoidKeyword, NULLISH],
  [Kind.NeverKeyword, NULLISH],
]);

/** In a doc comment, `String` means `string`. */
const BOXES = new Map<string, PrimitiveName>([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
]);

/** The type that an annotation writes. */
export function typeOfAnnotation(types: Evaluator, node: ts.Node, bindings: Bindings): DeclaredType {
  const of = (inner: ts.Node): DeclaredType => types.ofAnnotation(inner, bindings);
  const keyword = KEYWORDS.get(node.kind);
  if (keyword) return keyword;
  if (ts.isLiteralTypeNode(node)) return types.of(node.literal);
  if (ts.isUnionTypeNode(node)) return union(node.types.map(of));
  if (ts.isIntersectionTypeNode(node)) return intersection(node.types.map(of));
  if (ts.isArrayTypeNode(node)) return arrayOf(of(node.elementType));
  if (ts.isTupleTypeNode(node)) {
    const isOpen = node.elements.some(ts.isRestTypeNode);
    return isOpen
      ? arrayOf(UNKNOWN)
      : libraryType(
          'Array',
          node.elements.map((each, index) => [[String(index)], of(each)]),
        );
  }
  if (ts.isTypeOperatorNode(node)) return node.operator === Kind.ReadonlyKeyword ? of(node.type) : primitive();
  if (isTransparent(node)) return of(node.type);
  if (ts.isTypeLiteralNode(node) || ts.isJSDocTypeLiteral(node))
    return { kind: 'object', declarations: [node], bindings };
  if (ts.isFunctionTypeNode(node)) return { kind: 'function', signature: node, bindings };
  if (ts.isIndexedAccessTypeNode(node)) {
    const { objectType, indexType } = node;
    const field = ts.isLiteralTypeNode(indexType)
      ? nameOf(indexType.literal)
      : indexType.kind === Kind.NumberKeyword
        ? ELEMENT
        : undefined;
    return field === undefined ? UNKNOWN : fieldOf(types, of(objectType), field);
  }
  if (ts.isTypeQueryNode(node)) return ts.isIdentifier(node.exprName) ? types.of(node.exprName) : UNKNOWN;

  const isReference =
    ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node) || ts.isImportTypeNode(node);
  if (!isReference) return UNKNOWN;
  const named = ts.isImportTypeNode(node)
    ? types.typeNames.resolveImportType(node)
    : types.typeNames.resolve(ts.isTypeReferenceNode(node) ? node.typeName : node.expression);
  const isUnimported = named !== undefined && !isDeclared(named) && named.specifier === undefined && !isTyped(node);
  const meant = isUnimported ? valueTypeCalled(named.path.at(-1) ?? '') : undefined;
  if (meant) return { kind: 'value', model: meant };
  return typeNamedBy(types, named, node.typeArguments?.map(of) ?? [], bindings);
}

function isTransparent(node: ts.Node): node is ts.Node & { readonly type: ts.TypeNode } {
  return (
    ts.isParenthesizedTypeNode(node) ||
    ts.isNamedTupleMember(node) ||
    ts.isOptionalTypeNode(node) ||
    ts.isJSDocTypeExpression(node) ||
    ts.isJSDocNullableType(node) ||
    ts.isJSDocNonNullableType(node) ||
    ts.isJSDocOptionalType(node)
  );
}

/** A brand adds nothing at run time: `string & { brand: 'id' }` is a string. */
function intersection(members: readonly DeclaredType[]): DeclaredType {
  return (
    members.find((each) => isPrimitive(each) || each.kind === 'value' || each.kind === 'library') ?? {
      kind: 'intersection',
      members,
    }
  );
}

/** The type of a name's instances, given its type arguments. */
export function typeNamedBy(
  types: Evaluator,
  named: Named,
  args: readonly DeclaredType[],
  bindings: Bindings,
): DeclaredType {
  if (!isDeclared(named)) return named ? foreignType(named, args) : UNKNOWN;
  const declarations = named.filter((each) => !ts.isModuleDeclaration(each) && !ts.isVariableDeclaration(each));
  const [first] = declarations;
  if (!first) return UNKNOWN;
  if (ts.isTypeParameterDeclaration(first)) {
    return bindings.get(first) ?? (first.constraint ? types.ofAnnotation(first.constraint, bindings) : UNKNOWN);
  }
  if (ts.isEnumDeclaration(first)) return primitive();
  const installed = foreignNameOf(first);
  const model = installed && valueTypeNamed(installed);
  if (model) return { kind: 'value', model };

  const own = bind(first, args);
  if (ts.isTypeAliasDeclaration(first)) return types.ofAnnotation(first.type, own);
  if (ts.isJSDocTypedefTag(first))
    return first.typeExpression ? types.ofAnnotation(first.typeExpression, own) : UNKNOWN;
  return ts.isClassLike(first) || ts.isInterfaceDeclaration(first)
    ? { kind: 'object', declarations, bindings: own }
    : UNKNOWN;
}

export function bind(
  declaration: ts.Node & { typeParameters?: readonly ts.Node[] | undefined },
  args: readonly DeclaredType[],
): Bindings {
  return new Map(
    args.flatMap((type, index) =>
      declaration.typeParameters?.[index] ? [[declaration.typeParameters[index], type] as const] : [],
    ),
  );
}

function foreignType(name: Foreign, args: readonly DeclaredType[]): DeclaredType {
  const model = valueTypeNamed(name);
  if (model) return { kind: 'value', model };
  const [first = UNKNOWN] = args;
  const last = name.path.at(-1) ?? '';
  if (TRANSPARENT_TYPES.test(last) && args.length > 0) return first;
  if (name.specifier === 'mongodb' && last === MONGO.collectionType) return documentsOf(first);
  if (name.specifier === undefined && name.path.length === 1) {
    if (BOXES.has(last)) return primitive(BOXES.get(last));
    if (last === 'Awaited') return awaited(first);
    if (last === 'Object') return args.length === 2 ? instantiate('Record', args) : UNKNOWN;
    if (ITERABLE_TYPES.test(last)) return libraryType('Iterable', [[[ELEMENT], first]]);
  }
  const alias = name.specifier === undefined && Object.hasOwn(TYPE_ALIASES, last) ? TYPE_ALIASES[last] : undefined;
  const modelled = alias ?? summaryIn(libraryOf(name.specifier)?.functions, dottedName(name))?.returns;
  return modelled === undefined ? { kind: 'foreign', name } : instantiate(modelled, args);
}

/** A type of the models with its type arguments. */
export function instantiate(name: string, args: readonly DeclaredType[]): DeclaredType {
  const ports = (TYPE_PARAMETERS[name] ?? []).map(portOf);
  return libraryType(
    name,
    ports.map(({ path }, index) => [path, args[index] ?? UNKNOWN]),
  );
}
