import ts from 'typescript';
import type { Analysis } from '../../collections/analysis.js';
import { mentionsOf } from '../../collections/scans/arrays.js';
import { mismatchOf } from '../../collections/scans/domain.js';
import { isSeenToChange } from '../../collections/scans/effects.js';
import { stopsAtMatch } from '../../collections/scans/guards.js';
import { iterationOfLoop } from '../../collections/scans/iteration.js';
import { isKeyedBy } from '../../collections/scans/keyed-by.js';
import { type Keyed, keyedAt } from '../../collections/scans/keyed.js';
import { callsNamed, landmarksOf, looksLikeCopy } from '../../collections/scans/landmarks.js';
import {
  type Action,
  type Search,
  SEARCHING_METHODS,
  searchOfCall,
  searchOfHelper,
  searchOfLoop,
} from '../../collections/scans/search.js';
import { partOf, type Walk, walkOf } from '../../collections/scans/walk.js';
import { isPure } from '../../effects/index.js';
import type { Flow } from '../../pointsto/flow.js';
import { dependsOn, type Equation, Subject, subtermsOf, termOf } from '../../symbolic/index.js';
import { bySource, contains, isAround, isWritten } from '../../syntax/nodes.js';
import { isNewObject, isReference } from '../../syntax/patterns.js';
import { syntaxIndexOf } from '../../syntax/syntax-index.js';
import { declaredTypeOf, isLibraryType } from '../../types/index.js';
import { isCurrent, readsOfCopy } from './copies.js';
import { type Count, countsIn } from './counts.js';
import { type FieldScan, fieldScanOf, mayScanFields } from './fields.js';

/** A search through a set or a map. */
export interface Scan {
  readonly search: Search;
  readonly walk: Walk;
  readonly keyed: Keyed;
}

/** A scan for one key. With `value`, it compares the field of a map's values that is also their key. */
export interface KeyLookup extends Scan {
  readonly kind: 'key' | 'value';
  readonly equation: Equation;
}

export interface FieldLookup extends Scan, FieldScan {
  readonly kind: 'fields';
}

export type Lookup = KeyLookup | FieldLookup;

/** What a file does in linear time that its sets and maps could do in constant time. */
export interface Linear {
  readonly lookups: readonly Lookup[];
  readonly counts: readonly Count[];
}

export function linearIn(flow: Flow, file: ts.SourceFile, analysis: Analysis): Linear {
  const lookups = searchesIn(flow, file)
    .flatMap((search) => lookupOf(flow, analysis, search) ?? [])
    .sort((a, b) => bySource(a.search.node, b.search.node));
  const counts = countsIn(flow, file, analysis);

  const nodes = [...lookups.map(({ search }) => search.source), ...counts.map(({ source }) => source)];
  const loops = lookups.flatMap(({ search }) => (ts.isForStatement(search.node) ? search.node : []));
  const servesOnlyThese = ({ copy }: Walk): boolean =>
    !copy ||
    (readsOfCopy(flow.program.variables, copy)?.every((read) =>
      [...nodes, ...loops].some((node) => contains(node, read)),
    ) ??
      false);
  // An array that is needed anyway may as well be counted, and searched if its collection has no name.
  return {
    lookups: lookups.filter(({ walk }) => walk.collections.every(isReference) || servesOnlyThese(walk)),
    counts: counts.filter(({ walk, node }) => servesOnlyThese(walk) && !loops.some((loop) => contains(loop, node))),
  };
}

function searchesIn(flow: Flow, file: ts.SourceFile): Search[] {
  const { loops, copies } = landmarksOf(file);
  const isCopy = (node: ts.Expression): boolean =>
    looksLikeCopy(node) || (ts.isIdentifier(node) && copies.has(node.text));
  const isArray = (node: ts.Node): boolean => isLibraryType(declaredTypeOf(flow.program, node), 'Array');
  const mayWalkCollection = (loop: ts.Node): boolean => {
    const source = iterationOfLoop(flow, loop)?.source;
    if (!source) return false;
    return walkOf(flow, source).form !== 'itself' || (!ts.isForStatement(loop) && !isArray(source));
  };
  const calls = callsNamed(file, SEARCHING_METHODS).filter(
    ({ method, receiver }) => (method === 'forEach' && !isArray(receiver)) || walkOf(flow, receiver).form !== 'itself',
  );
  const helpers = syntaxIndexOf(file)
    .calls.filter(ts.isCallExpression)
    .filter((call) => call.arguments.length === 2 && call.arguments.some(isCopy));
  return [
    ...calls.map((call) => searchOfCall(flow, call)),
    ...helpers.map((call) => searchOfHelper(flow, call)),
    ...loops.filter(mayWalkCollection).map((loop) => searchOfLoop(flow, loop)),
  ].filter((search) => search !== undefined);
}

function lookupOf(flow: Flow, analysis: Analysis, search: Search): Lookup | undefined {
  const { answer, equations, source, node } = search;
  if (search.from || search.isSupplied || answer.kind === 'index') return undefined;
  if (answer.kind === 'action' && answer.iteration.isPartial) return undefined;
  const walk = walkOf(flow, source);
  if (walk.form === 'itself' && (ts.isForStatement(node) || !mayBeLookup(flow, search))) return undefined;

  const [keyed, ...more] = walk.collections.map((collection) => keyedAt(flow, collection));
  if (!keyed || more.some((other) => other?.kind !== keyed.kind || other.isHashed)) return undefined;
  if (usesPosition(search, walk) || (answer.kind === 'action' && movesNeedle(flow, answer, equations)))
    return undefined;
  if (equations.some((equation) => equation.operator === '==' && mismatchOf(flow, equation, source) === 'coercion'))
    return undefined;
  if (!search.repeated.every((part) => isPure(flow, part))) return undefined;
  if (more.length > 0 ? walk.copy : !isCurrent(flow, analysis, walk, keyed, node)) return undefined;
  return classify(flow, analysis, { search, walk, keyed });
}

/** Most loops go through arrays, and syntax rules out nearly all of them before the flow is asked. */
function mayBeLookup(flow: Flow, search: Search): boolean {
  const plain = search.equations.flatMap(({ element }) => (element.kind === 'part' ? element : []));
  const isKey = ({ path: [first] }: (typeof plain)[number]): boolean =>
    first === undefined || first === '0' || first === '1';
  if (plain.some(isKey) || mayScanFields(flow, search)) return true;
  return plain.length > 0 && search.method === 'forEach';
}

function classify(flow: Flow, analysis: Analysis, scan: Scan): Lookup | undefined {
  const { search, walk, keyed } = scan;
  const parts = search.equations.map(({ element }) => partOf(element, walk, keyed.kind, search.method));
  const onKey = search.equations.find(
    ({ operator }, index) => parts[index]?.of === 'key' && parts[index].path.length === 0 && operator !== 'deep',
  );
  if (onKey) {
    // A new object is in no collection, which is another rule's bug, and a hashed collection would find an equal one.
    if (isNewObject(onKey.needle.node) || keyed.isHashed) return undefined;
    // The needle is worked out after the copy is made.
    return isSeenToChange(flow, keyed, onKey.needle.node) ? undefined : { ...scan, kind: 'key', equation: onKey };
  }
  if (walk.collections.length > 1) return undefined;
  const onValue = search.equations.find(({ operator }, index) => {
    const part = parts[index];
    return part?.of === 'value' && operator !== 'deep' && isKeyedBy(flow, analysis, keyed, part.path);
  });
  if (onValue) return { ...scan, kind: 'value', equation: onValue };
  const fields = fieldScanOf(flow, scan);
  return fields && { ...scan, ...fields, kind: 'fields' };
}

function usesPosition({ answer, others, equations, method }: Search, { form }: Walk): boolean {
  const statements = answer.kind === 'action' ? answer.statements.map((each) => termOf(each, answer.environment)) : [];
  const terms = [...others, ...equations.map(({ element }) => element), ...statements];
  const isKeyedForEach = form === 'itself' && method === 'forEach';
  return terms.some((term) => dependsOn(term, isKeyedForEach ? Subject.sequence : Subject.sequence + Subject.position));
}

/** A loop that goes on with another needle follows a chain. */
function movesNeedle({ program }: Flow, action: Action, equations: readonly Equation[]): boolean {
  if (stopsAtMatch(action)) return false;
  return equations
    .flatMap(({ needle }) => subtermsOf(needle))
    .flatMap(({ node }) => mentionsOf(program, node))
    .some((mention) => isWritten(mention) && action.statements.some((statement) => isAround(statement, mention)));
}
