import ts from 'typescript';
import { MONGO, resultOfDriverMethod } from '../models/databases.js';
import { CONVERSIONS, GIVES_NUMBER, GIVES_STRING, KEEPS_STRING, TYPE_PARAMETERS } from '../models/generics.js';
import { dottedName, libraryOf, overloadIn, typeNamed } from '../models/index.js';
import { AWAITED, ELEMENT, type Port, transfersOf } from '../models/ports.js';
import type { Summary } from '../models/table.js';
import { valueTypeMadeBy, valueTypeMadeByMethod, valueTypeNamed } from '../models/value-types.js';
import { type Access, accessedName, annotationOf, isAccess, outermost, unwrap } from '../syntax/nodes.js';
import { bind, instantiate, typeNamedBy } from './annotations.js';
import {
  alternativesOf,
  arrayOf,
  type DeclaredType,
  DOCUMENTS,
  documentsOf,
  isLibraryType,
  isPrimitive,
  libraryType,
  NO_BINDINGS,
  primitive,
  union,
  UNKNOWN,
} from './declared-type.js';
import type { Evaluator } from './evaluator.js';
import { fieldOf } from './fields.js';
import { isDeclared } from './names.js';

type Call = ts.CallExpression | ts.NewExpression;

/** The type of what a call or a `new` gives. */
export function typeOfCall(types: Evaluator, call: Call): DeclaredType {
  const callee = unwrap(call.expression);
  const typeArguments = call.typeArguments?.map((each) => types.ofAnnotation(each)) ?? [];
  const named = types.valueNames.resolve(callee);
  if (named && !isDeclared(named)) {
    const model = ts.isNewExpression(call) ? valueTypeNamed(named) : valueTypeMadeBy(named);
    if (model) return { kind: 'value', model };
    const conversion =
      named.specifier === undefined ? CONVERSIONS.find(([names]) => names.test(dottedName(named))) : undefined;
    if (conversion) return primitive(conversion[1]);
  }
  const summary = summaryOf(types, call);
  if (summary && (summary.returns !== undefined || summary.flows))
    return typeBySummary(types, call, summary, typeArguments);
  if (ts.isNewExpression(call)) return typeNamedBy(types, named, typeArguments, NO_BINDINGS);

  const signatures = alternativesOf(types.of(callee));
  const results = signatures.map((each) => {
    if (each.kind !== 'function') return UNKNOWN;
    return types.returnedBy(
      each.signature,
      new Map([...each.bindings, ...inferred(types, each.signature, call), ...bind(each.signature, typeArguments)]),
    );
  });
  const result = results.length > 0 ? union(results) : UNKNOWN;
  return result.kind === 'unknown' && isAccess(callee)
    ? (typeOfQuery(types, callee, typeArguments) ?? typeOfUsualMethod(types, callee))
    : result;
}

/** `db.collection<Order>('orders').find().toArray()`, where the driver's declarations are not installed. */
function typeOfQuery(types: Evaluator, callee: Access, [written]: readonly DeclaredType[]): DeclaredType | undefined {
  const method = accessedName(callee) ?? '';
  if (method === MONGO.collectionMethod) return written && documentsOf(written);
  const gives = resultOfDriverMethod(method);
  const receiver = gives && types.of(callee.expression);
  if (!receiver || !isLibraryType(receiver, DOCUMENTS)) return undefined;
  const document = written ?? fieldOf(types, receiver, ELEMENT);
  if (gives === 'cursor') return documentsOf(document);
  return libraryType('Promise', [[[AWAITED], gives === 'all' ? arrayOf(document) : document]]);
}

/** A type parameter that a parameter is annotated with, as `T` or `T[]`, has the type of the argument. */
function inferred(types: Evaluator, signature: ts.SignatureDeclaration, call: Call): [ts.Node, DeclaredType][] {
  return (signature.typeParameters ?? []).map((parameter) => {
    const isIt = (node: ts.Node | undefined): boolean =>
      node !== undefined &&
      ts.isTypeReferenceNode(node) &&
      ts.isIdentifier(node.typeName) &&
      node.typeName.text === parameter.name.text;
    for (const [index, { type }] of signature.parameters.entries()) {
      const argument = call.arguments?.[index];
      if (argument && isIt(type)) return [parameter, types.of(argument)];
      if (argument && type && ts.isArrayTypeNode(type) && isIt(type.elementType))
        return [parameter, fieldOf(types, types.of(argument), '[]')];
    }
    return [parameter, UNKNOWN];
  });
}

function typeOfUsualMethod(types: Evaluator, callee: Access): DeclaredType {
  const method = accessedName(callee) ?? '';
  if (GIVES_STRING.test(method)) return primitive('string');
  if (GIVES_NUMBER.test(method)) return primitive('number');
  if (method === 'split') return arrayOf(primitive('string'));
  const receiver = types.of(callee.expression);
  if (isPrimitive(receiver, 'string') && KEEPS_STRING.test(method)) return receiver;
  const [only] = alternativesOf(receiver);
  const model = valueTypeMadeByMethod(method, only?.kind === 'value' ? only.model : undefined);
  return model ? { kind: 'value', model } : UNKNOWN;
}

/** The model of the function or the method that a call names. */
export function summaryOf(types: Evaluator, call: Call): Summary | undefined {
  const callee = unwrap(call.expression);
  const count = call.arguments?.length ?? 0;
  const named = types.valueNames.resolve(callee);
  const own =
    named && !isDeclared(named)
      ? overloadIn(libraryOf(named.specifier)?.functions, dottedName(named), count)
      : undefined;
  if (own) return own;
  const [method, receiver] = isAccess(callee) ? [accessedName(callee), callee.expression] : ['()', callee];
  const library = alternativesOf(types.of(receiver)).find((each) => each.kind === 'library');
  return method === undefined
    ? undefined
    : overloadIn(typeNamed(library?.name === 'Iterable' ? 'Array' : library?.name)?.methods, method, count);
}

function typeBySummary(
  types: Evaluator,
  call: Call,
  summary: Summary,
  typeArguments: readonly DeclaredType[],
): DeclaredType {
  const { returns } = summary;
  const isMethod = transfersOf(summary).some(({ from }) => from.root === 'this');
  if (returns !== undefined && returns in TYPE_PARAMETERS && typeArguments.length > 0 && !isMethod) {
    return instantiate(returns, typeArguments);
  }
  if (summary.clones !== undefined) return call.arguments?.[0] ? types.of(call.arguments[0]) : UNKNOWN;
  if (returns !== undefined && /^(?:Parsed|Object)$/.test(returns)) return UNKNOWN;
  const contents = transfersOf(summary)
    .filter(({ to }) => to.root === 'ret')
    .map(({ from, to }) => [to.path, typeAtPort(types, call, from)] as const);
  // A container that starts empty is filled later, with anything.
  if (returns !== undefined)
    return libraryType(
      returns,
      contents.filter(([, type]) => type.kind !== 'nullish'),
    );
  return contents.length > 0 ? union(contents.map(([, type]) => type)) : primitive();
}

function typeAtPort(types: Evaluator, call: Call, { root, index, path }: Port): DeclaredType {
  const args: readonly ts.Expression[] = call.arguments ?? [];
  const callee = unwrap(call.expression);
  const given = (root === 'arguments' ? args.slice(index) : args.slice(index, index + 1)).map((each) => types.of(each));
  const returned = (each: DeclaredType): DeclaredType[] => {
    if (each.kind === 'function') return [types.returnedBy(each.signature, each.bindings)];
    return each.kind === 'unknown' || each.kind === 'foreign' ? [UNKNOWN] : [];
  };
  const roots: Partial<Record<Port['root'], () => DeclaredType>> = {
    this: () => types.of(isAccess(callee) ? callee.expression : callee),
    text: primitive,
    argument: () => union(given),
    arguments: () => union(given),
    returned: () => union(given.flatMap(returned)),
  };
  return path.reduce((type, field) => fieldOf(types, type, field), roots[root]?.() ?? UNKNOWN);
}

/** The type of a parameter that has no annotation, from where its function is written. */
export function contextualTypeOf(types: Evaluator, parameter: ts.ParameterDeclaration): DeclaredType {
  const position = parameter.parent.parameters.indexOf(parameter);
  const node = outermost(parameter.parent);
  const { parent } = node;
  const inSignature = (expected: DeclaredType, at: number): DeclaredType => {
    const [callback] = alternativesOf(expected);
    const declared = callback?.kind === 'function' ? callback.signature.parameters[at] : undefined;
    return declared?.type && callback?.kind === 'function'
      ? types.ofAnnotation(declared.type, callback.bindings)
      : UNKNOWN;
  };
  if (!ts.isCallOrNewExpression(parent)) {
    const annotation =
      ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) ? annotationOf(parent) : undefined;
    return annotation ? inSignature(types.ofAnnotation(annotation), position) : UNKNOWN;
  }
  const index = parent.arguments?.findIndex((each) => each === node) ?? -1;
  if (index < 0) return UNKNOWN;
  const summary = summaryOf(types, parent);
  if (!summary) return inSignature(inSignature(types.of(parent.expression), index), position);
  const sources = transfersOf(summary).filter(
    ({ from, to }) =>
      to.root === 'parameter' && to.index === index && to.parameter === position && from.root !== 'returned',
  );
  return sources.length > 0 ? union(sources.map(({ from }) => typeAtPort(types, parent, from))) : UNKNOWN;
}
