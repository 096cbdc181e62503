import ts from 'typescript';
import { append } from '../../../base/memo.js';
import type { Flow } from '../../pointsto/flow.js';
import { barePlaceholder, deriverOf, functionNamedBy, isEncoding, stepsOf } from '../../symbolic/strings/index.js';
import type { Analysis } from '../analysis.js';
import type { Collection, Use } from '../collection.js';
import { type Container, containersIn, type KeyedOperation, operationsWithin } from '../containers/index.js';
import { differInPunctuation, Inquiry, isFirm, isWrite, type Mismatch, showDifference } from './inquiry.js';
import { culpritOf, distinct, mayBeEncoded, mismatchesOf, MOST_USES } from './mismatches.js';
import { suspectsAmong } from './prefilter.js';

/** The mismatches whose culprit is in a file, among the plain objects and the stores whose allocation is out of sight. */
export function containerMismatchesIn(flow: Flow, file: ts.SourceFile, analysis: Analysis): Mismatch[] {
  const all = containersIn(flow.program, file).flatMap((container) => analysis.fact(mismatchesByHome, container));
  return distinct(all.filter((mismatch) => culpritOf(mismatch).getSourceFile() === file));
}

/** Whether the templates of a container's keys already show what is wrong with it. */
export function hasMismatch(analysis: Analysis, container: Container): boolean {
  const inner = innerOperationsOf(analysis.flow, container).flatMap(({ key }) => collectionsKeyedAt(analysis, key));
  const ofCollections = [...collectionsBehind(analysis, container), ...inner].flatMap((each) =>
    analysis.fact(mismatchesOf, each),
  );
  return ofCollections.some(isFirm) || analysis.fact(mismatchesByHome, container).length > 0;
}

function mismatchesByHome(flow: Flow, container: Container, analysis: Analysis): Mismatch[] {
  const { operations } = container;
  if (operations.length > MOST_USES || operations.every(({ kind }) => kind === operations[0]?.kind)) return [];
  const uses = operations.map(({ kind, key, container: node }): Use => ({
    kind,
    expr: flow.expr(node),
    node: key,
    key: flow.expr(key),
  }));
  const [reads, writes] = [uses.filter((use) => !isWrite(use)), uses.filter(isWrite)];
  const isEncoded = ({ key }: Use) =>
    key &&
    deriverOf(flow.program)
      .derive(key)
      .some((each) => stepsOf(each).some(isEncoding));
  if (!reads.some(isEncoded) || !writes.some(isEncoded) || collectionsBehind(analysis, container).length > 0) return [];
  if (innerOperationsOf(flow, container).length > 0 || !showDifference(flow, suspectsAmong(flow, reads, writes)))
    return [];
  return new Inquiry(flow, { uses, allocation: undefined, ceiling: 'probable' })
    .mismatches()
    .filter((each) => isFirm(each) && isSlip(each));
}

/** Such a container may have writers that are out of sight. So only two spellings of one key count, not two namespaces. */
function isSlip({ difference, read, write }: Mismatch): boolean {
  if (difference.kind !== 'layout') return /^(?:swapped|order|rival|unsorted)$/.test(difference.kind);
  const areEncoded = !barePlaceholder(read.template) && !barePlaceholder(write.template);
  return differInPunctuation(read.template, write.template) || (areEncoded && difference.assumes !== undefined);
}

/** The sets and maps that the flow finds in a container. They have more uses, in the functions that they are passed to. */
export function collectionsBehind(
  analysis: Analysis,
  { style, operations: [first] }: Container,
): readonly Collection[] {
  return style === 'method' && first ? collectionsKeyedAt(analysis, first.key) : [];
}

function collectionsKeyedAt(analysis: Analysis, key: ts.Node): readonly Collection[] {
  return analysis.fact(collectionsByKey, key.getSourceFile()).get(key) ?? [];
}

/** If a store is of the project's own class, the operations that its methods do in their turn. */
function innerOperationsOf({ program }: Flow, { operations, style }: Container): KeyedOperation[] {
  const calls = style === 'method' ? operations.map(({ site }) => site).filter(ts.isCallExpression) : [];
  const methods = new Set(calls.flatMap(({ expression }) => functionNamedBy(program, expression) ?? []));
  return [...methods].flatMap((method) => operationsWithin(program, method));
}

function collectionsByKey(
  _flow: Flow,
  file: ts.SourceFile,
  analysis: Analysis,
): ReadonlyMap<ts.Node, readonly Collection[]> {
  const byKey = new Map<ts.Node, Collection[]>();
  for (const collection of analysis.collectionsIn(file, mayBeEncoded)) {
    for (const node of new Set(collection.uses.map((use) => use.node))) append(byKey, node, collection);
  }
  return byKey;
}
