import ts from 'typescript';
import { memoise } from '../../../base/memo.js';
import { mayPrecede } from '../../cfg/index.js';
import type { Analysis } from '../../collections/analysis.js';
import { type Collection, collectionType, type Use } from '../../collections/collection.js';
import { isUntraced } from '../../collections/keys/accesses.js';
import { ARRAY_SEARCHES, isOverridden, LOOKUPS } from '../../collections/keys/searches.js';
import { isGivenEquality, ownAdviceFor } from '../../collections/keys/verdict.js';
import { libraryOf, typeNamed } from '../../models/index.js';
import { addsElements } from '../../models/keyed.js';
import { ELEMENT, type Path, portOf } from '../../models/ports.js';
import type { PortText } from '../../models/table.js';
import { isSamePlace } from '../../pointsto/access-paths.js';
import type { Expr } from '../../pointsto/contexts.js';
import type { Flow } from '../../pointsto/flow.js';
import type { Result } from '../../pointsto/values.js';
import { specifiersOf } from '../../syntax/exports.js';
import { holderOf, isHolder } from '../../syntax/holders.js';
import { isForeign } from '../../syntax/modules.js';
import { accessedName, callOf, contains, isAccess, scopeOf, unwrap } from '../../syntax/nodes.js';
import { isSameCode } from '../../syntax/same-code.js';
import { syntaxIndexOf } from '../../syntax/syntax-index.js';
import {
  alternativesOf,
  declaredSummaryOf,
  type DeclaredType,
  declaredTypeOf,
  isAlways,
  isPrimitive,
} from '../../types/index.js';
import { type Operand, operandsAt } from './operands.js';

/** A place where objects are compared by reference. Finding one asks no flow query; `details` does. */
export interface Comparison {
  readonly call: ts.CallExpression | ts.NewExpression;
  /** Where to report. */
  readonly node: ts.Node;
  readonly kind: 'array' | 'set' | 'map' | 'function';
  /** The array, the set or the map, or else the function. */
  readonly subject: ts.Node;
  /** The keys that are looked for. A de-duplication has none. */
  readonly keys: readonly Operand[];
  /** The keys that are held, as they are declared. */
  readonly held: readonly Operand[];
  /** None if the container is not a native one after all. */
  details(): Details | undefined;
}

export interface Details {
  /** The keys that are held, where they are put in. */
  readonly stored: readonly Operand[];
  /** The calls that store the very key after the lookup has missed. */
  readonly insertions: readonly ts.Node[];
  /** Where the container is made. With none, it is made by unseen code. */
  readonly allocations: readonly Expr[];
  readonly collections: readonly Collection[];
  /** What to do, if a library decides that. */
  readonly advice?: string | undefined;
}

export function comparisonsIn(analysis: Analysis, file: ts.SourceFile): Comparison[] {
  const { flow } = analysis;
  return syntaxIndexOf(file).calls.flatMap((call): Comparison | readonly Comparison[] => {
    const callee = unwrap(call.expression);
    const method = isAccess(callee) ? (accessedName(callee) ?? '') : undefined;
    const [key] = call.arguments ?? [];
    const resolved =
      ts.isNewExpression(call) || importsListFunctions(file) ? flow.program.modules.resolve(callee) : undefined;
    const summary = isForeign(resolved) ? declaredSummaryOf(flow.program, call) : undefined;
    if (summary?.byReference) return libraryFunction(flow, call);
    if (ts.isNewExpression(call))
      return typeNamed(summary?.returns)?.collection === 'set' ? deduplication(analysis, call) : [];
    if (!key || !isAccess(callee) || method === undefined) return [];
    if (ARRAY_SEARCHES.includes(method)) return arraySearch(flow, call, callee.expression, key);
    return LOOKUPS.includes(method) && call.arguments.length === 1
      ? lookup(analysis, call, callee.expression, key)
      : [];
  });
}

export const importsListFunctions = memoise((file: ts.SourceFile) =>
  specifiersOf(file).some(({ text }) =>
    Object.values(libraryOf(text)?.functions ?? {}).some(({ byReference }) => byReference),
  ),
);

function operand(flow: Flow, node: ts.Node, path: Path = []): Operand {
  return { expr: flow.expr(node), path };
}

function arraySearch(flow: Flow, call: ts.CallExpression, list: ts.Node, key: ts.Node): Comparison | [] {
  const { program } = flow;
  const isOther = (type: DeclaredType): boolean =>
    type.kind === 'library' ? type.name !== 'Array' : type.kind !== 'unknown' && type.kind !== 'primitive';
  const type = declaredTypeOf(program, list);
  if (isPrimitive(type) || isAlways(type, isOther)) return [];
  const constant = program.variables.constantOf(list);
  if (ts.isArrayLiteralExpression(constant) && constant.elements.some(ts.isLiteralExpression)) return [];
  const held = [operand(flow, list, [ELEMENT])];
  const details = (): Details | undefined => {
    const values = flow.pointsTo(flow.expr(list)).map(({ value }) => value);
    const method = accessedName(unwrap(call.expression) as ts.PropertyAccessExpression) ?? '';
    if (
      values.some(({ kind }) => kind === 'instance') ||
      (values.some(isUntraced) && isOverridden(program, list, method))
    )
      return undefined;
    const allocations = values.filter((value) => !isUntraced(value)).map(({ at }) => at);
    return { stored: held, insertions: insertionsOf(flow, call, key), allocations, collections: [] };
  };
  return { call, node: key, kind: 'array', subject: list, keys: [operand(flow, key)], held, details };
}

function lookup(analysis: Analysis, call: ts.CallExpression, receiver: ts.Node, key: ts.Node): Comparison | [] {
  const { flow } = analysis;
  const types = alternativesOf(declaredTypeOf(flow.program, receiver));
  const models = types.map((type) => (type.kind === 'library' ? typeNamed(type.name) : undefined));
  const isDeclared =
    models.length > 0 && models.every((model) => model?.compares === 'reference' && model.collection !== 'list');
  if (!isDeclared && !types.some(({ kind }) => kind === 'unknown')) return [];
  const method = accessedName(unwrap(call.expression) as ts.PropertyAccessExpression) ?? '';
  const kind = models[0]?.collection === 'map' || method === 'get' ? 'map' : 'set';
  const held = [operand(flow, receiver, kind === 'map' ? [ELEMENT, '0'] : [ELEMENT])];

  const details = (): Details | undefined => {
    const values = flow.pointsTo(flow.expr(receiver)).map(({ value }) => value);
    const known = values.filter((value) => !isUntraced(value));
    const collections = known.flatMap((value) => analysis.collectionsOf(value, flow));
    const isNative =
      known.every((value) => collectionType(value)?.compares === 'reference') &&
      collections.every((each) => !each.type.weak && !isGivenEquality(flow, each));
    if (!isNative || models.some((model) => model?.weak)) return undefined;
    if (
      collections.length === 0 &&
      (!isDeclared || models[0]?.keyOptions || isOverridden(flow.program, receiver, method))
    )
      return undefined;
    // A factory out of sight may return any object that has the methods of a map.
    if (values.some((value) => value.kind === 'result' && isUntraced(value))) return undefined;
    const insertions = insertionsOf(flow, call, key);
    const writes = collections
      .flatMap(({ uses }) => uses)
      .filter((use) => use.kind === 'write' && !insertions.some((each) => each === use.call?.at.node));
    const stored = [
      ...writes.flatMap((use) => keysWrittenBy(flow, use)),
      ...(writes.length + insertions.length === 0 || collections.length === 0 ? held : []),
    ];
    const advice = collections[0] ? ownAdviceFor(flow, collections[0]) : models[0]?.advice;
    return { stored, insertions, allocations: known.map(({ at }) => at), collections, advice };
  };
  return { call, node: key, kind, subject: receiver, keys: [operand(flow, key)], held, details };
}

/** A set that is never searched. */
function deduplication(analysis: Analysis, call: ts.NewExpression): Comparison {
  const { flow } = analysis;
  const holder = holderOf(call);
  const variable =
    holder && ts.isVariableDeclaration(holder) && ts.isIdentifier(holder.name)
      ? flow.program.variables.of(holder.name)
      : undefined;
  const added = (variable ? flow.program.variables.referencesTo(variable).reads : []).flatMap(({ parent }) =>
    isAccess(parent) && addsElements(accessedName(parent)) ? (callOf(parent)?.arguments[0] ?? []) : [],
  );
  const held = [
    ...[call, ...(holder ? [holder] : []), ...(call.arguments ?? [])].map((each) => operand(flow, each, [ELEMENT])),
    ...added.map((each) => operand(flow, each)),
  ];
  const details = (): Details | undefined => {
    const collections = flow.pointsTo(flow.expr(call)).flatMap(({ value }) => analysis.collectionsOf(value, flow));
    const [collection] = collections;
    if (collection?.type.compares !== 'reference' || collection.type.weak) return undefined;
    if (collection.uses.some(({ kind }) => kind === 'lookup' || kind === 'delete')) return undefined;
    const stored = collection.uses.filter(({ kind }) => kind === 'write').flatMap((use) => keysWrittenBy(flow, use));
    return {
      stored,
      insertions: [],
      allocations: [collection.allocation.at],
      collections,
      advice: ownAdviceFor(flow, collection),
    };
  };
  return {
    call,
    node: call,
    kind: 'set',
    subject: holder && isHolder(holder) ? holder.name : call,
    keys: [],
    held,
    details,
  };
}

function libraryFunction(flow: Flow, call: ts.CallExpression | ts.NewExpression): Comparison[] {
  return flow.targets(flow.expr(call)).flatMap((result) => {
    const model = result.kind === 'result' ? result.summary?.byReference : undefined;
    if (result.kind !== 'result' || !model) return [];
    // The function is either used, in an old version, or reported for being ignored.
    if (model.kind === 'dedupe' && model.ignoresCallbackSince && (call.arguments?.length ?? 0) > 1) return [];
    const at = (port: PortText): Operand[] => operandsAt(flow, result, portOf(port));
    const held = at(model.among);
    const details: Details = {
      stored: held,
      insertions: [],
      allocations: [result.at],
      collections: [],
      advice: model.advice,
    };
    return {
      call,
      node: call,
      kind: 'function',
      subject: call.expression,
      keys: model.kind === 'search' ? at(model.key) : [],
      held,
      details: () => details,
    };
  });
}

function keysWrittenBy(flow: Flow, { call, summary }: Use): Operand[] {
  const result: Result | undefined = call;
  return result && summary?.key !== undefined ? operandsAt(flow, result, portOf(summary.key)) : [];
}

/** In `if (!seen.has(id)) seen.add(id)` the write says nothing about whether the lookup can hit. */
function insertionsOf({ program }: Flow, lookup: ts.CallExpression, key: ts.Node): ts.Node[] {
  const scope = scopeOf(lookup);
  return syntaxIndexOf(lookup.getSourceFile()).calls.filter((call) => {
    if (scopeOf(call) !== scope && !(scope && contains(scope, call))) return false;
    const callee = unwrap(call.expression);
    const [stored] = call.arguments ?? [];
    const method = isAccess(callee) ? accessedName(callee) : undefined;
    if (!stored || !(addsElements(method) || method === 'set') || !isSamePlace(program, stored, key)) return false;
    const [ours, theirs] = [callee, unwrap(lookup.expression)];
    if (!isAccess(ours) || !isAccess(theirs) || !isSameCode(program.variables, ours.expression, theirs.expression))
      return false;
    return !mayPrecede(call, lookup, { inOneRound: true });
  });
}
