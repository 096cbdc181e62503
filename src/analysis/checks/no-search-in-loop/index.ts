/**
 * Finds an array that is searched once for each item of a loop, where one set or map would answer every search.
 *
 *     orders.map((order) => users.find((user) => user.id === order.userId))   // a join: a Map from `id` to the user
 */
import ts from 'typescript';
import type { Analysis } from '../../collections/analysis.js';
import { type Accumulation, accumulationsIn } from '../../collections/scans/accumulations.js';
import { asOwnKeySearch } from '../../collections/scans/dictionaries.js';
import { isKeyedBy } from '../../collections/scans/keyed-by.js';
import { keyedAt } from '../../collections/scans/keyed.js';
import { callsNamed, landmarksOf } from '../../collections/scans/landmarks.js';
import {
  type Search,
  SEARCHING_METHODS,
  searchOfCall,
  searchOfHelper,
  searchOfLoop,
  throughMap,
} from '../../collections/scans/search.js';
import { selfScansIn } from '../../collections/scans/self-scans.js';
import { partOf, walkOf } from '../../collections/scans/walk.js';
import { constantName, lowered, loweredIfUntuned, namesAKind } from '../../heuristics/index.js';
import type { Flow } from '../../pointsto/flow.js';
import {
  type Equation,
  isSameExpression,
  isSameTerm,
  isSubject,
  operandsIf,
  type SourceTerm,
  Subject,
  subtermsOf,
} from '../../symbolic/index.js';
import { bySource, contains } from '../../syntax/nodes.js';
import { syntaxIndexOf } from '../../syntax/syntax-index.js';
import { isHarmless } from './harmless.js';
import { searchesArray } from './lists.js';
import { growsIn, type Need, needOf } from './needs.js';
import { type KeyedSearch, mayBeRepeated, repeatersAround, type Repetition, repetitionOf } from './repetition.js';
import { isOnlySetOperation } from './short-lists.js';

export { changesKeys, type Need } from './needs.js';
export { placeOf, quote } from '../../syntax/nodes.js';

/** The searches of one array by one key that one loop repeats. The first is reported. */
export interface RepeatedSearch {
  readonly searches: readonly [KeyedSearch, ...KeyedSearch[]];
  readonly repetition: Repetition;
  readonly need: Need;
  /** The loop adds to the array, so an index must be kept up as well. */
  readonly grows: boolean;
}

export function repeatedSearchesIn(flow: Flow, file: ts.SourceFile, analysis: Analysis): RepeatedSearch[] {
  const { program } = flow;
  const found: RepeatedSearch[] = [];
  for (const search of searchesIn(flow, file)) {
    const repetition = repetitionOf(program, search);
    const need = needOf(search);
    if (!repetition) continue;
    if (isHarmless(program, { search, repetition, need }) || !searchesArray(flow, search)) continue;
    const level = lowered(program, loweredIfUntuned(program, 'probable', search.node), constantName, search.source);
    const needles = repetition.keys.map(({ needle }) => needle.node);
    const isOfKinds =
      isOnlySetOperation(program, { search, repetition, need }) &&
      lowered(program, level, namesAKind, needles) === 'possible';
    if (level === 'possible' || isOfKinds || isAnotherRules(flow, analysis, search)) continue;

    const keyed = { search, keys: repetition.keys };
    const at = found.findIndex((other) => other.need === need && isAlike(flow, other, search, repetition));
    const earlier = found[at];
    if (earlier) found[at] = { ...earlier, searches: [...earlier.searches, keyed] };
    else found.push({ searches: [keyed], repetition, need, grows: growsIn(program, search, repetition.extent) });
  }
  return found;
}

function searchesIn(flow: Flow, file: ts.SourceFile): Search[] {
  const isCandidate = (node: ts.Node): boolean => mayBeRepeated(flow.program, node);
  const mayBeHelper = ({ arguments: args, parent }: ts.CallExpression): boolean =>
    args.length === 2 && !ts.isExpressionStatement(parent);
  const calls = callsNamed(file, SEARCHING_METHODS).filter(({ node }) => isCandidate(node));
  const helpers = syntaxIndexOf(file).calls.filter(ts.isCallExpression).filter(mayBeHelper);
  const searches = [
    ...calls.map((call) => throughMap(flow, searchOfCall(flow, call))),
    ...landmarksOf(file)
      .loops.filter(isCandidate)
      .map((loop) => searchOfLoop(flow, loop)),
    ...helpers
      .filter((call) => repeatersAround(flow.program, call).length > 0)
      .map((call) => searchOfHelper(flow, call)),
  ];
  return searches
    .filter((search) => search !== undefined)
    .filter(isByKeyAlone)
    .sort((a, b) => bySource(a.node, b.node));
}

/** A search with a further condition, such as `&& user.role === 'admin'`, is a query that no one index answers. */
function isByKeyAlone({ from, isSupplied, others, equations }: Search): boolean {
  // In `ids.find((id) => colours[id] === colour)` the key lies in another table, which may change.
  const readsTable = (key: SourceTerm): boolean =>
    subtermsOf(key).some((term) => operandsIf(term, '[]')[1]?.kind === 'part');
  const isKey = ({ element, needle }: Equation): boolean => needle.kind !== 'constant' && !readsTable(element);
  // `row && row.id === id` only steps over holes.
  return !from && !isSupplied && others.every((other) => isSubject(Subject.element, other)) && equations.every(isKey);
}

function isAlike(flow: Flow, other: RepeatedSearch, search: Search, { extent, keys }: Repetition): boolean {
  const [first] = other.searches;
  return (
    other.repetition.extent === extent &&
    isSameExpression(flow, first.search.source, search.source) &&
    first.keys.length === keys.length &&
    first.keys.every(({ element }, index) => isSameTerm(element, keys[index]?.element))
  );
}

/** Removing duplicates, and going through a set, a map or an object for its own key, have rules of their own. */
function isAnotherRules(flow: Flow, analysis: Analysis, search: Search): boolean {
  const { node, source, equations, method } = search;
  const file = node.getSourceFile();
  if (asOwnKeySearch(flow.program, search)) return true;
  if (analysis.fact(selfScansIn, file).some((scan) => scan.search.node === node)) return true;
  const isAccumulated = ({ search: other, repeaters }: Accumulation): boolean =>
    other.node === node ||
    (repeaters.some((repeater) => contains(repeater, node)) && isSameExpression(flow, other.source, source));
  if (analysis.fact(accumulationsIn, file).some(isAccumulated)) return true;

  const walk = walkOf(flow, source);
  const mayBeKeyed = walk.form !== 'itself' || method === 'for' || method === 'forEach';
  const keyed = mayBeKeyed ? keyedAt(flow, walk.collections[0]) : undefined;
  return equations.some(({ element }) => {
    const part = keyed && partOf(element, walk, keyed.kind, method);
    if (!keyed || !part) return false;
    return part.of === 'value'
      ? isKeyedBy(flow, analysis, keyed, part.path)
      : part.path.length === 0 || equations.length > 1;
  });
}
