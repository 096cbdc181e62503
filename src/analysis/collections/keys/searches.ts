import ts from 'typescript';
import { entry } from '../../../base/memo.js';
import { type Level, weakest } from '../../evidence.js';
import { ARRAY } from '../../models/arrays.js';
import { hashsetCore } from '../../models/hashset-core.js';
import { libraryOf, summaryOfExport, typeNamed } from '../../models/index.js';
import { ELEMENT } from '../../models/ports.js';
import type { TypeModel } from '../../models/table.js';
import { mayReuseArgument, valueTypeMadeBy } from '../../models/value-types.js';
import type { Expr } from '../../pointsto/contexts.js';
import { Escape } from '../../pointsto/escape-state.js';
import { type Flow, isFresh } from '../../pointsto/flow.js';
import { type AbstractValue, plain, type Pointee } from '../../pointsto/values.js';
import { isForeign } from '../../syntax/modules.js';
import { callOf, isAccess, isFunction, type Scope, unwrap } from '../../syntax/nodes.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { syntaxIndexOf } from '../../syntax/syntax-index.js';
import {
  declaredTypeOf,
  isAlways,
  isPlainlyPrimitive,
  isPrimitive,
  standardTypeOf,
  typeAt,
} from '../../types/index.js';
import type { Analysis } from '../analysis.js';
import { collectionType, contentsOf, traceCollection } from '../collection.js';
import { isParsed } from '../parsed.js';
import { isData, mayBeMeantByValue } from '../shape.js';
import { isUntraced, keyAccessesOf, mayBeValue } from './accesses.js';
import { type Evidence, evidenceByCall, levelOfFresh } from './evidence.js';
import { doubting, type Plan, planFor } from './plan.js';
import { fitToTypes } from './typing.js';

/** A call such as `list.includes(key)` or `set.has(key)`. */
export interface Search {
  readonly call: ts.CallExpression;
  readonly method: string;
  readonly receiver: Expr;
  readonly key: Expr;
}

/** A search that looks for an object by reference, and should not. */
export interface FailedSearch extends Search, Pick<Evidence, 'kind' | 'level'> {
  /** The object that is looked for. */
  readonly allocation: AbstractValue;
  readonly plan: Plan | undefined;
}

function searchesIn(flow: Flow, file: ts.SourceFile, methods: readonly string[]): Search[] {
  return methods.flatMap((method) =>
    (syntaxIndexOf(file).members.get(method) ?? []).flatMap((access) => {
      const call = callOf(access);
      const [key] = call?.arguments ?? [];
      if (!call || !key || !isAccess(access) || isPlainlyPrimitive(flow.program, key)) return [];
      return { call, method, receiver: flow.expr(access.expression), key: flow.expr(key) };
    }),
  );
}

export const ARRAY_SEARCHES = ['includes', 'indexOf', 'lastIndexOf'];
export const LOOKUPS = ['has', 'get', 'delete'];

/** The searches of arrays in a file that cannot find what they were meant to. */
export function failedArraySearches(flow: Flow, file: ts.SourceFile, analysis: Analysis): FailedSearch[] {
  const judges = new Map<unknown, ReturnType<typeof evidenceByCall>>();
  return searchesIn(flow, file, ARRAY_SEARCHES).flatMap((search): FailedSearch[] => {
    if (!mayHoldObjects(flow, search.receiver.node) || !mayBeValue(flow, search.key.node)) return [];
    const keys = flow.pointsTo(search.key);
    const data = keys.find((key) => mayBeMeantByValue(flow, key));
    if (!data) return [];

    const receivers = flow.pointsTo(search.receiver);
    const ceiling = levelOfNativeSearch(flow, search, receivers);
    const lists = receivers.filter(({ value }) => collectionType(value)?.collection === 'list' || isParsed(value));
    const collections = lists.flatMap(({ value }) =>
      isParsed(value) ? traceCollection(flow, value, ARRAY) : analysis.collectionsOf(value, flow),
    );
    const versions = [...new Set(collections)];
    const [first] = versions;
    const isWhollyKnown = lists.length === receivers.length;
    const key = versions.length === 1 ? first : search;
    const judge =
      first && isWhollyKnown
        ? entry(judges, key, () => evidenceByCall(flow, keyAccessesOf(flow, first, versions)))
        : undefined;
    const evidence = judge?.(search.call);
    if (evidence) {
      const elements = versions.flatMap((version) => contentsOf(flow, version));
      const plan = evidence.key.kind === 'function' ? undefined : planOf(flow, search, [...keys, ...elements]);
      const level = weakest(evidence.level, ceiling);
      return [
        {
          ...search,
          kind: evidence.kind,
          level,
          allocation: evidence.key,
          plan: plan && doubting(plan, level !== 'proven' && 'unproven', evidence.isDisputed && 'disputed'),
        },
      ];
    }

    const isArray = (): boolean =>
      (lists.length > 0 && receivers.every(({ value }) => value.kind !== 'primitive')) ||
      (receivers.every(({ value }) => isUntraced(value)) && typeOfReceiver(flow, search) === 'Array');
    if (isWhollyKnown && first) return [];
    if (!isBuiltForSearch(search, keys) || !isData(flow, data.value) || !isArray()) return [];
    const plan = planOf(flow, search, keys);
    return [
      {
        ...search,
        kind: 'fresh',
        level: weakest(levelOfFresh(data), ceiling),
        allocation: data.value,
        plan: plan && doubting(plan, 'untraced'),
      },
    ];
  });
}

/** A key that is a literal is so sure a sign that the checker is worth its cost. */
function typeOfReceiver({ program }: Flow, { receiver, key }: Search): string | undefined {
  const node = program.variables.constantOf(key.node);
  const hasOneArgument = ts.isCallExpression(key.node.parent) && key.node.parent.arguments.length === 1;
  const isBuilt = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isNewExpression(node);
  return standardTypeOf(program, receiver.node, isBuilt && hasOneArgument);
}

function mayHoldObjects({ program }: Flow, list: ts.Node): boolean {
  const type = declaredTypeOf(program, list);
  return (
    !isPrimitive(type) &&
    !isAlways(type, ({ kind }) => kind === 'value') &&
    !isPrimitive(typeAt(program, type, [ELEMENT]))
  );
}

/** How sure it is that a search runs the native method, and not that of a subclass or of a look-alike from a package. */
function levelOfNativeSearch({ program }: Flow, { method, receiver }: Search, receivers: readonly Pointee[]): Level {
  const isAssumed = (each: Pointee): boolean => each.value.kind === 'result' && (each.escape & Escape.assumed) !== 0;
  if (!receivers.some((each) => isUntraced(each.value) || isAssumed(each))) return 'proven';
  if (isOverridden(program, receiver.node, method)) return 'possible';
  const isDeclared = declaredTypeOf(program, receiver.node).kind === 'library';
  // Bytes have a `slice` and an `indexOf` too, and search by value.
  const isCopy = ({ value }: Pointee): boolean =>
    value.kind === 'result' && /^(?:slice|concat)$/.test(value.call.method ?? '');
  if (isDeclared || !receivers.some(isAssumed)) return 'proven';
  return receivers.some((each) => isAssumed(each) && isCopy(each)) ? 'possible' : 'probable';
}

const MAY_EXTEND_NATIVE = /\bextends\s+(?:Array|Set|Map)\b/;

/** Whether the project has a subclass of a native collection with its own version of a method, or uses hashset-core's. */
export function isOverridden({ modules, classes }: ProgramIndex, near: ts.Node, method: string): boolean {
  const component = modules.componentOf(near);
  const isHashed = LOOKUPS.includes(method) && component.specifiers().some((name) => libraryOf(name) === hashsetCore);
  const overrides = (member: ts.Node): boolean => {
    const owner = isFunction(member) ? classes.ownerOf(member) : undefined;
    return owner !== undefined && nativeBaseOf({ modules, classes }, owner) !== undefined;
  };
  return (
    isHashed ||
    component.filesMatching(MAY_EXTEND_NATIVE).some((file) => syntaxIndexOf(file).methods.get(method)?.some(overrides))
  );
}

function nativeBaseOf(
  { classes, modules }: Pick<ProgramIndex, 'classes' | 'modules'>,
  type: Scope,
): TypeModel | undefined {
  const base = classes.foreignBaseOf(type);
  const resolved = base && modules.resolve(base);
  const model =
    isForeign(resolved) && resolved.specifier === undefined ? typeNamed(summaryOfExport(resolved)?.returns) : undefined;
  return model?.collection && model;
}

function planOf(flow: Flow, { receiver, key }: Search, keys: readonly Pointee[]): Plan | undefined {
  return fitToTypes(flow.program, planFor(flow, keys), [receiver.node], [key.node]);
}

/** With nothing known of the collection, only a key that the searching code has just built is evidence. */
function isBuiltForSearch({ key }: Search, keys: readonly Pointee[]): boolean {
  const isBuiltHere = ({ value: { at } }: Pointee): boolean =>
    at.context === key.context || at.context.call?.site.context === key.context;
  return keys.every((pointee) => isFresh(pointee) && isBuiltHere(pointee));
}

/**
 * Lookups with a new object that no known collection has among its uses: in a native collection that only its type tells of, in one that
 * is too widely used to follow, or in an instance of a subclass that leaves the comparing to its base.
 */
export function failedUntracedLookups(flow: Flow, file: ts.SourceFile, analysis: Analysis): FailedSearch[] {
  const isKnown = (call: ts.Node): boolean => analysis.fact(callsOnCollections, file).has(call);
  const hasSubclass = syntaxIndexOf(file).subclasses.some((each) => nativeBaseOf(flow.program, each));
  const isWorthAsking = ({ key }: Search): boolean => {
    const node = flow.program.variables.constantOf(key.node);
    const isBuilt =
      ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isCallOrNewExpression(node);
    return isBuilt || hasSubclass;
  };
  return searchesIn(flow, file, LOOKUPS)
    .filter((search) => isWorthAsking(search) && !isKnown(search.call))
    .flatMap((search): FailedSearch[] => {
      const keys = flow.pointsTo(search.key);
      const data = keys.every(isFresh) ? keys.find(({ value }) => isData(flow, value)) : undefined;
      const receivers = data ? flow.pointsTo(search.receiver) : [];
      if (!data || receivers.length === 0) return [];
      const found = { ...search, kind: 'fresh', allocation: data.value, plan: undefined } as const;
      if (receivers.every(({ value }) => isPlainSubclass(flow, value)))
        return [{ ...found, level: levelOfFresh(data) }];

      const mayBeNative = ({ value }: Pointee): boolean =>
        isUntraced(value) || collectionType(value)?.compares === 'reference';
      if (!isBuiltForSearch(search, keys) || !receivers.every(mayBeNative)) return [];
      if (!/^(?:Weak)?(?:Set|Map)$/.test(typeOfReceiver(flow, search) ?? '')) return [];
      return [{ ...found, level: isOverridden(flow.program, file, search.method) ? 'possible' : levelOfFresh(data) }];
    });
}

/**
 * Searches of a native collection for a package's object that is made in the argument itself. It has no
 * data that the analysis can read, but it cannot have been stored either.
 */
export function failedOpaqueSearches(flow: Flow, file: ts.SourceFile): FailedSearch[] {
  const isNative = ({ value }: Pointee): boolean => collectionType(value)?.compares === 'reference';
  return searchesIn(flow, file, [...LOOKUPS, ...ARRAY_SEARCHES]).flatMap((search): FailedSearch[] => {
    const at = search.key.context.expr(unwrap(search.key.node));
    const receivers = isOpaqueAndNew(flow, at) ? flow.pointsTo(search.receiver) : [];
    if (receivers.length === 0 || !receivers.every(isNative)) return [];
    return [
      {
        ...search,
        kind: 'fresh',
        level: levelOfNativeSearch(flow, search, receivers),
        allocation: plain('unknown', at),
        plan: undefined,
      },
    ];
  });
}

function isOpaqueAndNew(flow: Flow, at: Expr): boolean {
  const { node } = at;
  if (!ts.isCallOrNewExpression(node) || !node.arguments?.[0]) return false;
  const callee = flow.program.modules.resolve(node.expression);
  if (!ts.isNewExpression(node) && !(isForeign(callee) && valueTypeMadeBy(callee))) return false;
  if (isForeign(callee) && mayReuseArgument(callee) && !isPlainlyPrimitive(flow.program, node.arguments[0]))
    return false;
  return flow.targets(at).every((target) => target.kind === 'result' && !target.summary);
}

function callsOnCollections(_: Flow, file: ts.SourceFile, analysis: Analysis): Set<ts.Node | undefined> {
  return new Set(analysis.collectionsIn(file, mayBeValue).flatMap(({ uses }) => uses.map(({ call }) => call?.at.node)));
}

function isPlainSubclass({ program }: Flow, value: AbstractValue): boolean {
  if (value.kind !== 'instance') return false;
  const methods = nativeBaseOf(program, value.type)?.methods ?? {};
  const keyed = Object.keys(methods).filter((name) => methods[name]?.uses?.some(({ key }) => key !== undefined));
  return keyed.length > 0 && !keyed.some((name) => program.classes.has(value.type, name));
}
