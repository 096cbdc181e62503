import ts from 'typescript';
import { entry, memoise } from '../../../base/memo.js';
import { guardsOf } from '../../cfg/index.js';
import { usesMongo } from '../../collections/databases.js';
import { SAMPLE } from '../../collections/keys/accesses.js';
import { iterationOfCall } from '../../collections/scans/iteration.js';
import { HTTP, MONGO } from '../../models/databases.js';
import { isElement, type Path } from '../../models/ports.js';
import { EQUALITY_METHODS, OBJECT_ID, type ValueType, valueTypes } from '../../models/value-types.js';
import { isSamePlace } from '../../pointsto/access-paths.js';
import { type Flow, isFresh } from '../../pointsto/index.js';
import type { ImportComponent } from '../../syntax/modules.js';
import { accessedName, callOf, isAccess, isStatic, nameOf, scopeOf, unwrap } from '../../syntax/nodes.js';
import { methodCall } from '../../syntax/patterns.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { bodyOf, nodesIn, syntaxIndexOf } from '../../syntax/syntax-index.js';
import {
  alternativesOf,
  type DeclaredType,
  declaredTypeOf,
  instanceTypeOf,
  isPrimitive,
  typeAt,
  typeWrittenAs,
} from '../../types/index.js';
import { fetchedBy, idFieldsOf } from './calls.js';
import type { Operand } from './operands.js';
import type { Source } from './sources.js';

/** What is known of the keys on one side of a comparison. */
export type KeyType =
  | { readonly kind: 'value'; readonly name: string; readonly model: ValueType }
  /** A class or an interface that has an equality of its own. */
  | { readonly kind: 'equatable'; readonly name: string; readonly method: string; readonly declaration: ts.Node }
  | { readonly kind: 'record' | 'string' | 'primitive' };

/** By the declared type alone, narrowed by any `instanceof` on the way. A type that also admits strings tells nothing. */
export function declaredKeyType(program: ProgramIndex, { expr: { node }, path }: Operand): KeyType | undefined {
  return (
    keyTypeOf(program, typeAt(program, narrowedTypeOf(program, node), path)) ??
    (path.length === 0
      ? markedType(program, node)
      : path.length === 1 && isElement(path[0])
        ? markedElementType(program, node)
        : undefined)
  );
}

function narrowedTypeOf(program: ProgramIndex, expression: ts.Node): DeclaredType {
  const node = unwrap(expression);
  const declared = declaredTypeOf(program, expression);
  if (!alternativesOf(declared).some(({ kind }) => kind === 'unknown' || kind === 'foreign')) return declared;
  const [owner, path] = ts.isPropertyAccessExpression(node) ? [unwrap(node.expression), [node.name.text]] : [node, []];
  const variable = ts.isIdentifier(owner) ? program.variables.of(owner) : undefined;
  const isTest = ({ parent }: ts.Node): boolean =>
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  if (!variable || !program.variables.referencesTo(variable).reads.some(isTest)) return declared;
  for (const { test, outcome } of guardsOf(node)) {
    if (!outcome || !ts.isBinaryExpression(test) || !isTest(test.left) || !isSamePlace(program, test.left, owner))
      continue;
    return typeAt(program, instanceTypeOf(program, test.right), path);
  }
  return declared;
}

function keyTypeOf(program: ProgramIndex, type: DeclaredType): KeyType | undefined {
  if (isPrimitive(type)) return { kind: isPrimitive(type, 'string') ? 'string' : 'primitive' };
  const kinds = alternativesOf(type).map((each): KeyType | undefined => {
    if (each.kind === 'value') return { kind: 'value', name: each.model.name, model: each.model };
    if (each.kind === 'library') return each.name === 'Array' ? { kind: 'record' } : undefined;
    if (each.kind !== 'object')
      return each.kind === 'intersection' ? keyTypeOf(program, each.members[0] ?? each) : undefined;
    const [declaration] = each.declarations;
    const method = EQUALITY_METHODS.find((name) => isEquality(typeAt(program, each, [name])));
    if (!declaration || method === undefined)
      return declaration && ts.isClassLike(declaration) ? undefined : { kind: 'record' };
    const name = ts.getNameOfDeclaration(declaration as ts.Declaration);
    return name && { kind: 'equatable', name: nameOf(name) ?? '', method, declaration };
  });
  return kinds.every((each) => each?.kind === kinds[0]?.kind) ? kinds[0] : undefined;
}

/** A query builder's `eq(column, value)` is no equality. */
function isEquality(type: DeclaredType): boolean {
  const required =
    type.kind === 'function'
      ? type.signature.parameters.filter((each) => !each.questionToken && !each.initializer)
      : [];
  return required.length === 1;
}

/** `id.toHexString()` shows what `id` is. */
function markedType({ variables, modules }: ProgramIndex, expression: ts.Node): KeyType | undefined {
  const node = unwrap(expression);
  const variable = ts.isIdentifier(node) ? variables.of(node) : undefined;
  const reads = variable ? variables.referencesTo(variable).reads : [];
  if (!variable || variables.isReassigned(variable)) return undefined;
  const methods = reads.flatMap(({ parent }) =>
    isAccess(parent) && callOf(parent) ? (accessedName(parent) ?? []) : [],
  );
  const model = valueTypes.find(({ marks }) => methods.some((method) => marks?.test(method)));
  // Ethers' `BigNumber` has a `toHexString` too.
  if (model === OBJECT_ID && !usesMongo(modules.componentOf(node))) return undefined;
  const isTested = reads.some(({ parent }) => ts.isTypeOfExpression(parent) || ts.isBinaryExpression(parent));
  return model && !isTested ? { kind: 'value', name: model.name, model } : undefined;
}

/** `ids.map((id) => id.toHexString())` shows what `ids` holds. */
function markedElementType(program: ProgramIndex, list: ts.Node): KeyType | undefined {
  const name = unwrap(list);
  const variable = ts.isIdentifier(name) ? program.variables.of(name) : undefined;
  const elements = (variable ? program.variables.referencesTo(variable).reads : []).flatMap(({ parent }) => {
    const call = methodCall(parent.parent);
    const callback = call && iterationOfCall(program, call)?.callback;
    return call?.method.startsWith('reduce') ? [] : (callback?.parameters[0]?.name ?? []);
  });
  return elements.map((each) => markedType(program, each)).find((type) => type !== undefined);
}

/** The one type that all the sources have, by their own declared types or by a database's schemas. */
export function keyTypeOfSources(program: ProgramIndex, sources: readonly Source[]): KeyType | undefined {
  const types = sources.map((source) => declaredKeyType(program, source) ?? storedType(program, source));
  const known = types.filter((type) => type !== undefined);
  const isOne = known.every((type) => type.kind === known[0]?.kind);
  return isOne && !sources.some(({ kind }, index) => kind === 'primitive' && !types[index]) ? known[0] : undefined;
}

function storedType(program: ProgramIndex, { kind, expr: { node }, path }: Source): KeyType | undefined {
  const component = program.modules.componentOf(node);
  if (!usesMongo(component) || kind === 'primitive') return undefined;
  if (kind === 'input' && path.some((field) => HTTP.requestFields.test(field))) return { kind: 'string' };
  if (kind === 'load' && fetchedBy(program, node)) return undefined;
  const field = lastFieldOf(path);
  const isList = isElement(path.at(-1));
  const owner = lastFieldOf(path.slice(0, path.lastIndexOf(MONGO.ownId)));
  if (field === MONGO.ownId && schemaFieldsOf(component).get(`${owner ?? ''}.${field}`) === 'other') return undefined;
  const stored = field === MONGO.ownId && kind === 'load' ? idFieldsOf(node) : [field];
  const isId = stored.every((each) => schemaFieldsOf(component).get(each ?? '') === (isList ? 'list' : 'one'));
  return isId ? { kind: 'value', name: OBJECT_ID.name, model: OBJECT_ID } : undefined;
}

export function lastFieldOf(path: Path): string | undefined {
  return path.findLast((field) => !isElement(field));
}

type FieldKind = 'one' | 'list' | 'other';

/** Each field that the project's schemas declare: an ObjectId, a list of them, or in any schema something else. */
const schemaFieldsOf = memoise((component: ImportComponent): ReadonlyMap<string, FieldKind> => {
  const fields = new Map<string, FieldKind>();
  const files = component.filesWhere((module) => module.words().has('Schema') || module.words().has('ObjectId'));
  for (const { name, initializer } of files.flatMap((file) => nodesIn(file, 'PropertyAssignment'))) {
    const [field, kind] = [nameOf(name), kindOfOption(initializer)];
    if (field !== undefined && kind && field !== MONGO.typeOption)
      fields.set(field, (fields.get(field) ?? kind) === kind ? kind : 'other');
    // A subdocument may have an id of its own kind, as `groups._id`.
    const owner = field === MONGO.ownId ? ts.findAncestor(name.parent.parent, ts.isPropertyAssignment) : undefined;
    if (owner && kind) fields.set(`${nameOf(owner.name) ?? ''}.${MONGO.ownId}`, kind);
  }
  // Few schemas declare their own id, and one that makes it a string says nothing about the rest.
  const withOtherIds = files.filter((file) =>
    nodesIn(file, 'PropertyAssignment').some(
      ({ name, initializer }) => nameOf(name) === MONGO.ownId && kindOfOption(initializer) === 'other',
    ),
  );
  return fields.set(MONGO.ownId, 3 * withOtherIds.length > files.length ? 'other' : 'one');
});

function kindOfOption(node: ts.Node | undefined): FieldKind | undefined {
  if (!node) return undefined;
  if (ts.isArrayLiteralExpression(node)) {
    const element = kindOfOption(node.elements[0]);
    return element === 'one' ? 'list' : element;
  }
  if (ts.isObjectLiteralExpression(node)) {
    const option = node.properties
      .filter(ts.isPropertyAssignment)
      .find(({ name }) => nameOf(name) === MONGO.typeOption);
    return kindOfOption(option?.initializer);
  }
  const word = ts.isPropertyAccessExpression(node) ? node.name.text : ts.isIdentifier(node) ? node.text : '';
  return /^ObjectI[dD]$/.test(word) ? 'one' : /^(?:String|Number)$/.test(word) ? 'other' : undefined;
}

/**
 * Whether a program makes objects of a class wherever it needs one, so that equal ones come about. A class whose
 * instances are its own constants, or that is constructed at one place and then registered, is compared by identity.
 */
export function isFreelyAllocated(flow: Flow, declaration: ts.Node): boolean {
  const { program } = flow;
  const name = ts.isClassLike(declaration) ? declaration.name?.text : undefined;
  if (name === undefined) return false;
  return entry(freelyAllocated(flow), declaration, () => {
    // A package's class shows no code, but a static `fromString` or `parse` says as much.
    if (declaration.getSourceFile().isDeclarationFile) return factoriesOf(program, declaration).length > 0;
    const files = new Set([declaration.getSourceFile(), ...program.modules.componentOf(declaration).filesWith(name)]);
    const sites = [...files]
      .flatMap((file) => syntaxIndexOf(file).names.get(name) ?? [])
      .flatMap(({ parent }) =>
        ts.isNewExpression(parent) && scopeOf(parent) && program.classes.named(parent.expression) === declaration
          ? parent
          : [],
      );
    return sites.slice(0, SAMPLE).some((site) => {
      const scope = scopeOf(site);
      const returned = scope ? bodyOf(scope).returns.flatMap((each) => flow.pointsTo(flow.expr(each))) : [];
      return returned.some((each) => each.value.at.node === site && isFresh(each));
    });
  });
}

/** The static methods of a class that make one of its objects from some data. */
function factoriesOf(program: ProgramIndex, type: ts.Node): ts.Node[] {
  const gives = ({ type: annotation, parameters }: ts.MethodDeclaration): boolean => {
    const result = annotation && typeWrittenAs(program, annotation);
    return parameters.length > 0 && result?.kind === 'object' && result.declarations.includes(type);
  };
  return ts.isClassLike(type) ? type.members.filter(ts.isMethodDeclaration).filter(isStatic).filter(gives) : [];
}

const freelyAllocated = memoise<Flow, Map<ts.Node, boolean>>(() => new Map());
