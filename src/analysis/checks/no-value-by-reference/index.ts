/**
 * Keys that stand for values, that come from independent sources, and that are compared by reference. The type alone is
 * not enough: most such places in real code work, because both sides are drawn from the same objects.
 *
 *     const reported = (await reports.find(…).toArray()).map((report) => report.assistantId);
 *     reported.includes(assistant._id);   // two queries never give the same ObjectId object
 */
import ts from 'typescript';
import type { Analysis } from '../../collections/analysis.js';
import { usesMongo } from '../../collections/databases.js';
import {
  failedArraySearches,
  failedOpaqueSearches,
  type FailedSearch,
  failedUntracedLookups,
} from '../../collections/keys/searches.js';
import { assess } from '../../collections/keys/verdict.js';
import type { Level } from '../../evidence.js';
import { placeNamedBy } from '../../pointsto/access-paths.js';
import type { Flow } from '../../pointsto/flow.js';
import { admitsNullish, declaredTypeOf } from '../../types/index.js';
import { type Comparison, comparisonsIn, type Details } from './comparisons.js';
import {
  independenceOfElements,
  independenceOfLookup,
  isFetchedRow,
  isSpreadAtOnce,
  mayBeDocumentArray,
} from './independence.js';
import { declaredKeyType, type KeyType, keyTypeOfSources } from './key-types.js';
import type { Operand } from './operands.js';
import { isSearchedByFieldFirst } from './rival-searches.js';
import { meet, type Provenance, provenanceOf, provenancesByCaller } from './sources.js';

export { type Misuse, misusesIn } from '../../collections/keys/misuses.js';
export { ignoredCallbacksIn, unkeyedLoadersIn } from './libraries.js';
export type { Comparison, FailedSearch, KeyType };

export interface ValueComparison {
  readonly comparison: Comparison;
  readonly type: KeyType;
  readonly level: Level;
  /** `mixed`: one side has strings, and the other objects. `typed`: only the type is a sign. */
  readonly kind: 'independent' | 'duplicates' | 'mixed' | 'typed';
  /** Where a key comes from that is an object of its own. */
  readonly source: ts.Node | undefined;
  readonly advice: string | undefined;
  /** A side may be `null` or `undefined`, which has no method to compare with. */
  readonly mayBeAbsent: boolean;
}

/** The searches for a new object that fall short of a proof. */
export function probableSearchesIn(analysis: Analysis, file: ts.SourceFile): FailedSearch[] {
  return failedSearchesIn(analysis, file).filter(({ level }) => level === 'probable');
}

function failedSearchesIn(analysis: Analysis, file: ts.SourceFile): FailedSearch[] {
  return [failedArraySearches, failedUntracedLookups, failedOpaqueSearches].flatMap((find) =>
    analysis.fact(find, file),
  );
}

/** One for each search of an array, and one for each set or map. */
export function valueComparisonsIn(flow: Flow, file: ts.SourceFile, analysis: Analysis): ValueComparison[] {
  const found = comparisonsIn(analysis, file).flatMap((comparison) => judge(analysis, comparison) ?? []);
  const strongestFirst = found.toSorted((a, b) => Number(b.level === 'probable') - Number(a.level === 'probable'));
  const containers = new Set<string | ts.Node>();
  return strongestFirst.filter(({ comparison: { kind, subject, call } }) => {
    const place = kind === 'set' || kind === 'map' ? placeNamedBy(flow.program, subject) : undefined;
    const container = place ? [place.root.pos, ...place.path].join(' ') : call;
    return !containers.has(container) && containers.add(container);
  });
}

function judge(analysis: Analysis, comparison: Comparison): ValueComparison | undefined {
  const { flow } = analysis;
  const sides = [comparison.keys, comparison.held].map((operands) => declaredTypeAmong(flow, operands));
  const isByField = sides.every((side) => !side || side.kind === 'record') && isSearchedByFieldFirst(flow, comparison);
  const isWorthTracing =
    sides.some(isValue) || isByField || mayHoldIds(flow, comparison, sides) || mayMergeRows(comparison, sides);
  const details = isWorthTracing ? comparison.details() : undefined;
  if (!details || isReportedElsewhere(analysis, comparison, details)) return undefined;

  const keys = provenanceOf(flow, comparison.keys);
  const stored = provenanceOf(flow, details.stored, details.insertions);
  const [
    keyType = keyTypeOfSources(flow.program, keys.sources),
    heldType = keyTypeOfSources(flow.program, stored.sources),
  ] = sides;
  if (isByField) {
    const [source] = keys.sources;
    const common = { comparison, type: RECORD, advice: 'Search by that field here too.', mayBeAbsent: false };
    return source && !meet(keys, stored)
      ? { ...common, kind: 'independent', level: 'probable', source: source.expr.node }
      : undefined;
  }
  const isRows = !heldType && stored.sources.some((source) => isFetchedRow(flow, source) && source.path.length <= 2);
  const type = [keyType, heldType].find(isValue) ?? (isRows ? RECORD : (keyType ?? heldType));
  if (!type || type.kind === 'string' || type.kind === 'primitive' || mayBeDocumentArray(flow, type, comparison))
    return undefined;

  const mayBeAbsent = [...comparison.keys, ...comparison.held].some(({ expr, path }) =>
    admitsNullish(declaredTypeOf(flow.program, expr.node, path)),
  );
  const common = { comparison, type, advice: details.advice, mayBeAbsent };
  if ([keyType, heldType].some((side) => side?.kind === 'string' || side?.kind === 'primitive')) {
    const isMixed = type.kind === 'value' && [keyType, heldType].some((side) => side?.kind === 'string');
    return isMixed && isTrulyMixed(keys, stored)
      ? { ...common, kind: 'mixed', level: 'probable', source: undefined }
      : undefined;
  }
  const isDeduplication = comparison.keys.length === 0;
  // An `_id` that is only passed in may have been through JSON, and the schemas alone say nothing of the other side.
  const isPassedIn = [...keys.sources, ...stored.sources].every(({ kind }) => kind === 'input');
  if (!isDeduplication && isPassedIn && !sides.some(isValue) && !(keyType && heldType)) return undefined;
  if (type.kind === 'record' && !isDeduplication && comparison.kind !== 'function') return undefined;
  const independence = isDeduplication
    ? independenceOfElements(flow, type, comparison, details)
    : provenancesByCaller(flow, comparison.keys)
        .map((each) => independenceOfLookup(flow, type, [each, stored], details))
        .find((each) => each !== undefined);
  if (!independence)
    return isValue(type) && !meet(keys, stored)
      ? { ...common, kind: 'typed', level: 'possible', source: undefined }
      : undefined;
  return {
    ...common,
    kind: isDeduplication ? 'duplicates' : 'independent',
    level: independence.level,
    source: independence.source.expr.node,
  };
}

const RECORD: KeyType = { kind: 'record' };

function isValue(type: KeyType | undefined): boolean {
  return type?.kind === 'value' || type?.kind === 'equatable';
}

/** A list that is declared to hold objects, and is filled with strings by way of a cast, holds strings. */
function isTrulyMixed(keys: Provenance, stored: Provenance): boolean {
  const hasPrimitives = ({ sources }: Provenance): boolean => sources.some(({ kind }) => kind === 'primitive');
  return !(hasPrimitives(keys) && hasPrimitives(stored)) && stored.sources.length > 0;
}

function declaredTypeAmong({ program }: Flow, operands: readonly Operand[]): KeyType | undefined {
  return operands.map((each) => declaredKeyType(program, each)).find((type) => type !== undefined);
}

/** With MongoDB in the project, a key of no declared type may be an ObjectId by the schemas. */
function mayHoldIds(
  { program }: Flow,
  { call, keys }: Comparison,
  [key, held]: readonly (KeyType | undefined)[],
): boolean {
  const isOpen = (type: KeyType | undefined): boolean => type === undefined || type.kind === 'string';
  const isUnknown = keys.length > 0 ? isOpen(key) && isOpen(held) && !(key && held) : held === undefined;
  return (
    isUnknown &&
    !keys.some(({ expr }) => ts.isStringLiteralLike(expr.node)) &&
    usesMongo(program.modules.componentOf(call))
  );
}

/** `[...new Set([...old, ...page])]`, and a library's function over records. */
function mayMergeRows(comparison: Comparison, sides: readonly (KeyType | undefined)[]): boolean {
  if (sides.some((side) => side && side.kind !== 'record')) return false;
  const [list] = comparison.call.arguments ?? [];
  const isMerge = list !== undefined && (ts.isArrayLiteralExpression(list) || ts.isCallExpression(list));
  return comparison.kind === 'function' || (comparison.keys.length === 0 && isMerge && isSpreadAtOnce(comparison));
}

/** What the flow proves is an error of another rule, and what it nearly proves has its own report. */
function isReportedElsewhere(analysis: Analysis, { call }: Comparison, { collections }: Details): boolean {
  const isReported = ({ level }: { readonly level: Level }): boolean => level !== 'possible';
  return (
    collections.some((collection) => analysis.fact(assess, collection).evidence.some(isReported)) ||
    failedSearchesIn(analysis, call.getSourceFile()).some((search) => search.call === call && isReported(search))
  );
}
