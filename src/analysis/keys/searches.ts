import ts from 'typescript';
import type { Analysis } from '../analysis.js';
import { type Flow, isFresh } from '../flow/flow.js';
import type { Ref } from '../flow/frames.js';
import { type Origin, plain, type Value } from '../flow/values.js';
import { ARRAY } from '../libraries/arrays.js';
import { collectionType, contentsOf, traceLifetime } from '../lifetime.js';
import { entry } from '../memo.js';
import { isForeign } from '../syntax/modules.js';
import { callOf, isAccess, unwrap } from '../syntax/nodes.js';
import { outlineOf } from '../syntax/outline.js';
import { isPlainlyPrimitive, standardTypeOf } from '../syntax/types.js';
import { type Plan, planFor } from './equality.js';
import { type Evidence, evidenceByCall } from './evidence.js';
import { isParsed } from './parsed.js';
import { isData, mayBeMeantByValue } from './shape.js';
import { isUntraced, trafficOf } from './traffic.js';
import { fitToTypes } from './typing.js';

/** A call such as `list.includes(key)` or `set.has(key)`. */
export interface Search {
  readonly call: ts.CallExpression;
  readonly method: string;
  readonly receiver: Ref;
  readonly key: Ref;
}

/** A search that looks for an object by reference, and should not. */
export interface FailedSearch extends Search, Pick<Evidence, 'kind' | 'isCertain'> {
  /** The object that is looked for. */
  readonly made: Value;
  readonly plan: Plan | undefined;
}

function searchesIn(flow: Flow, file: ts.SourceFile, methods: readonly string[]): Search[] {
  return methods.flatMap((method) =>
    (outlineOf(file).members.get(method) ?? []).flatMap((access) => {
      const call = callOf(access);
      const [key] = call?.arguments ?? [];
      if (!call || !key || !isAccess(access) || isPlainlyPrimitive(flow.source, key)) return [];
      return { call, method, receiver: flow.ref(access.expression), key: flow.ref(key) };
    }),
  );
}

export const ARRAY_SEARCHES = ['includes', 'indexOf', 'lastIndexOf'];
const LOOKUPS = ['has', 'get', 'delete'];

/** The searches of arrays in a file that cannot find what they were meant to. */
export function failedArraySearches(flow: Flow, file: ts.SourceFile, analysis: Analysis): FailedSearch[] {
  const judges = new Map<unknown, ReturnType<typeof evidenceByCall>>();
  return searchesIn(flow, file, ARRAY_SEARCHES).flatMap((search): FailedSearch[] => {
    const keys = flow.origins(search.key);
    const data = keys.find((key) => mayBeMeantByValue(flow, key));
    if (!data) return [];

    const receivers = flow.origins(search.receiver);
    const lists = receivers.filter(({ value }) => collectionType(value)?.collection === 'list' || isParsed(value));
    const lifetimes = lists.flatMap(({ value }) =>
      isParsed(value) ? traceLifetime(flow, value, ARRAY) : analysis.lifetimesOf(value, flow),
    );
    const versions = [...new Set(lifetimes)];
    const [first] = versions;
    const isWhollyKnown = lists.length === receivers.length;
    const key = versions.length === 1 ? first : search;
    const judge =
      first && isWhollyKnown
        ? entry(judges, key, () => evidenceByCall(flow, trafficOf(flow, first, versions)))
        : undefined;
    const evidence = judge?.(search.call);
    if (evidence) {
      const elements = versions.flatMap((version) => contentsOf(flow, version));
      const plan = evidence.key.kind === 'function' ? undefined : planOf(flow, search, [...keys, ...elements]);
      const isSafe = plan?.isSafe === true && evidence.isCertain && !evidence.isDisputed;
      return [
        {
          ...search,
          kind: evidence.kind,
          isCertain: evidence.isCertain,
          made: evidence.key,
          plan: plan && { ...plan, isSafe },
        },
      ];
    }

    const isArray = (): boolean =>
      (lists.length > 0 && receivers.every(({ value }) => value.kind !== 'primitive')) ||
      standardTypeOf(flow.source, search.receiver.node) === 'Array';
    if (isWhollyKnown && first) return [];
    if (!isBuiltForSearch(search, keys) || !isData(flow, data.value) || !isArray()) return [];
    const plan = planOf(flow, search, keys);
    return [{ ...search, kind: 'fresh', isCertain: true, made: data.value, plan: plan && { ...plan, isSafe: false } }];
  });
}

function planOf(flow: Flow, { receiver, key }: Search, keys: readonly Origin[]): Plan | undefined {
  return fitToTypes(flow.source, planFor(flow, keys), [receiver.node], [key.node]);
}

/** With nothing known of the collection, only a key that the searching code has just built is evidence. */
function isBuiltForSearch({ key }: Search, keys: readonly Origin[]): boolean {
  const isBuiltHere = ({ value: { at } }: Origin): boolean =>
    at.frame === key.frame || at.frame.call?.site.frame === key.frame;
  return keys.every((origin) => isFresh(origin) && isBuiltHere(origin));
}

/**
 * Lookups with a new object that no lifetime includes: in a native collection that only its type tells of, in one that
 * is too widely used to follow, or in an instance of a subclass that leaves the comparing to its base.
 */
export function failedStrayLookups(flow: Flow, file: ts.SourceFile, analysis: Analysis): FailedSearch[] {
  const isKnown = (call: ts.Node): boolean => analysis.fact(callsWithLifetimes, file).has(call);
  const hasSubclass = /extends (?:Set|Map)\b/.test(file.text);
  const isWorthAsking = ({ key }: Search): boolean => {
    const node = flow.source.variables.constantOf(key.node);
    const isBuilt =
      ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isCallOrNewExpression(node);
    return isBuilt || hasSubclass;
  };
  return searchesIn(flow, file, LOOKUPS)
    .filter((search) => isWorthAsking(search) && !isKnown(search.call))
    .flatMap((search): FailedSearch[] => {
      const keys = flow.origins(search.key);
      const data = keys.every(isFresh) ? keys.find(({ value }) => isData(flow, value)) : undefined;
      const receivers = data ? flow.origins(search.receiver) : [];
      if (!data || receivers.length === 0) return [];
      const found = { ...search, kind: 'fresh', made: data.value, plan: undefined } as const;
      if (receivers.every(({ value }) => isPlainSubclass(flow, value))) return [{ ...found, isCertain: true }];

      const mayBeNative = ({ value }: Origin): boolean =>
        isUntraced(value) || collectionType(value)?.compares === 'reference';
      if (!isBuiltForSearch(search, keys) || !receivers.every(mayBeNative)) return [];
      if (!/^(?:Weak)?(?:Set|Map)$/.test(standardTypeOf(flow.source, search.receiver.node) ?? '')) return [];
      // A `Set` by its type may be a subclass that compares by value, if the project has any.
      const { modules } = flow.source.modules.clusterOf(file);
      return [
        {
          ...found,
          isCertain: !modules.some(({ text }) => /hashset-core|hashset\/core|extends (?:Set|Map)\b/.test(text)),
        },
      ];
    });
}

/**
 * Searches of a native collection for a package's object that is made in the argument itself. It has no
 * data that the analysis can read, but it cannot have been stored either.
 */
export function failedOpaqueSearches(flow: Flow, file: ts.SourceFile): FailedSearch[] {
  const isNative = ({ value }: Origin): boolean => collectionType(value)?.compares === 'reference';
  return searchesIn(flow, file, [...LOOKUPS, ...ARRAY_SEARCHES]).flatMap((search): FailedSearch[] => {
    const at = search.key.frame.ref(unwrap(search.key.node));
    const receivers = isOpaqueAndNew(flow, at) ? flow.origins(search.receiver) : [];
    if (receivers.length === 0 || !receivers.every(isNative)) return [];
    return [{ ...search, kind: 'fresh', isCertain: true, made: plain('unknown', at), plan: undefined }];
  });
}

function isOpaqueAndNew(flow: Flow, at: Ref): boolean {
  const { node } = at;
  if (!ts.isNewExpression(node) || !node.arguments?.length) return false;
  return flow.targets(at).every((target) => target.kind === 'result' && !target.row);
}

function callsWithLifetimes(_: Flow, file: ts.SourceFile, analysis: Analysis): Set<ts.Node | undefined> {
  return new Set(analysis.lifetimesIn(file).flatMap(({ uses }) => uses.map(({ call }) => call?.at.node)));
}

function isPlainSubclass({ source: { classes, modules } }: Flow, value: Value): boolean {
  if (value.kind !== 'instance') return false;
  const base = classes.foreignBaseOf(value.type);
  const meaning = base && modules.meaningOf(base);
  const isNative =
    isForeign(meaning) && meaning.specifier === undefined && /^(?:Set|Map)$/.test(meaning.path.join('.'));
  return isNative && !['has', 'get', 'delete', 'add', 'set'].some((name) => classes.has(value.type, name));
}
