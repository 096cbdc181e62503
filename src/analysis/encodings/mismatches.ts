import ts from 'typescript';
import type { Analysis } from '../analysis.js';
import type { Flow } from '../flow/flow.js';
import { keysOf, type Lifetime, type Use } from '../lifetime.js';
import { contains, isFunction } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { compare } from './compare.js';
import { type Difference, isDifference, type Side, type Verdict } from './difference.js';
import { areAlternatives, areNeighbours, guardsOf, isExcused, isUpdate } from './intent.js';
import { type End, type Key, keyOf, splitByCaller } from './keys.js';
import { Reader } from './reader.js';
import { bareHole, holesOf, type Recipe, takes, textsOf } from './recipe.js';

/** A read and a write of one collection whose keys are meant to meet, and do not. */
export interface Mismatch extends Readonly<Record<Side, End>> {
  /** A read that no write can satisfy, or a write that no read can find. */
  readonly culprit: Side;
  readonly difference: Difference;
  readonly isCertain: boolean;
}

const MOST_USES = 200;
const DEEPEST_CALLER = 3;

/** Where the flow loses a value of which a recipe may still tell something. */
const MAY_BE_TYPED = new Set([
  ts.SyntaxKind.CallExpression,
  ts.SyntaxKind.Parameter,
  ts.SyntaxKind.ElementAccessExpression,
  ts.SyntaxKind.BindingElement,
]);

const isRead = ({ kind }: Use): boolean => kind === 'lookup' || kind === 'delete';
const isWrite = ({ kind }: Use): boolean => kind === 'write';

export function mismatchesOf(flow: Flow, lifetime: Lifetime, analysis: Analysis): Mismatch[] {
  if (!hasPlainKeys(lifetime) || !showsEncoding(flow, lifetime)) return [];
  const reader = new Reader(flow);
  return analysis
    .contextsOf(lifetime)
    .flatMap((context, index) => new Inquiry(index === 0 ? reader : new Reader(flow), context).mismatches());
}

/** Whether strings are compared as they are, and every key comes in through a write. */
function hasPlainKeys({ made, type, uses }: Lifetime): boolean {
  if (type.weak || made.kind !== 'result' || uses.length > MOST_USES) return false;
  if (!uses.some(isRead) || !uses.some(isWrite)) return false;
  const isDerived = made.self !== undefined || uses.some(({ kind, row }) => kind === 'merge' && row?.continues);
  const hasInstance = [made, ...uses.map(({ call }) => call)].some((call) => {
    const port = call?.row?.instance;
    return call && port !== undefined && call.args.length > Number.parseInt(port, 10);
  });
  return !isDerived && !hasInstance;
}

/** Most collections are keyed by objects or by data that nobody encodes, and are not worth a recipe. */
function showsEncoding(flow: Flow, { uses }: Lifetime): boolean {
  const literals = new Set<ts.SyntaxKind>();
  for (const use of uses) {
    for (const { value } of isRead(use) || isWrite(use) ? keysOf(flow, use) : []) {
      const { node } = value.at;
      if (ts.isLiteralExpression(node)) literals.add(node.kind);
      else if (value.kind === 'primitive' || (value.kind === 'result' && value.type === 'Parsed')) return true;
      else if (MAY_BE_TYPED.has(node.kind)) literals.add(ts.SyntaxKind.Unknown);
      else if (value.kind === 'object' || value.kind === 'instance') literals.add(ts.SyntaxKind.ObjectKeyword);
    }
  }
  return literals.size > 1;
}

/** `(key) => seen.add(key)` hands its caller the collection, but only by the way. */
function isChaining({ node }: Use, uses: readonly Use[]): boolean {
  const writes = uses.filter(isWrite).flatMap(({ call }) => (call?.self ? call.at.node : []));
  const isWriting = (returned: ts.Node) =>
    writes.some((write) => write.getSourceFile() === returned.getSourceFile() && contains(returned, write));
  return isFunction(node) && bodyOf(node).returns.every(isWriting);
}

/** One key against one variant of another. */
interface Meeting extends Readonly<Record<Side, End>> {
  readonly verdict: Verdict;
}

class Inquiry {
  private readonly reads: readonly Key[];
  private readonly writes: readonly Key[];
  private readonly escapes: boolean;

  constructor(
    private readonly reader: Reader,
    private readonly lifetime: Lifetime,
  ) {
    const { uses } = lifetime;
    this.reads = uses.filter(isRead).map((use) => keyOf(reader, use));
    this.writes = uses
      .filter(isWrite)
      .map((use) => keyOf(reader, use))
      .filter((write) => !isUpdate(reader.flow.source, write, this.reads));
    this.escapes = uses.some((use) => use.kind === 'escape' && !isChaining(use, uses));
  }

  mismatches(): Mismatch[] {
    const dead = this.faultsOf('read', this.reads);
    if (dead.some(({ isCertain }) => isCertain)) return dead;
    const lost = this.faultsOf('write', this.writes);
    return dead.length === 0 || lost.some(({ isCertain }) => isCertain) ? lost : dead;
  }

  private faultsOf(side: Side, keys: readonly Key[]): Mismatch[] {
    const { source } = this.reader.flow;
    const judged = keys.flatMap((key) => this.judge(side, key, 0));
    return judged.flatMap(({ key, fault }) => {
      if (!fault) return [];
      const { difference, read, write } = fault;
      const isAboutOrder = difference.kind === 'swapped' || difference.kind === 'unsorted';
      const hasBothOrders =
        isAboutOrder &&
        (this.reads.some((other) => areNeighbours(read.key, other) && areAlternatives(source, read.key, other)) ||
          this.writes.some((other) => areNeighbours(write.key, other) && areAlternatives(source, write.key, other)));
      const hasFallback = judged.some((other) => !other.fault && areAlternatives(source, key, other.key));
      return hasBothOrders || hasFallback || isExcused(source, difference, fault) ? [] : fault;
    });
  }

  /** A key is at fault if every way of making it is. If only some are, each caller is judged by itself. */
  private judge(side: Side, key: Key, depth: number): { key: Key; fault: Mismatch | undefined }[] {
    const faults = key.variants.map((recipe) => this.faultOf(side, { key, recipe }));
    const found = faults.filter((fault) => fault !== undefined);
    const [first] = found;
    if (!first) return [{ key, fault: undefined }];
    const isCertain = found.length === faults.length && found.every((fault) => fault.isCertain);
    if (isCertain) return [{ key, fault: first }];
    // One key function that is given objects with other properties is answering other questions.
    const isData = found.every(
      ({ difference, read, write }) => difference.kind === 'fields' && read.recipe.site.node === write.recipe.site.node,
    );
    const canSplit = depth < DEEPEST_CALLER && faults.length > 1 && !isData;
    const callers = canSplit ? splitByCaller(this.reader, this.lifetime, key) : undefined;
    if (callers) return callers.flatMap((caller) => this.judge(side, caller, depth + 1));
    const reordered = found.find((fault) => fault.difference.kind === 'order' && fault.isCertain);
    return [{ key, fault: reordered ?? (found.length === faults.length ? { ...first, isCertain } : undefined) }];
  }

  private faultOf(side: Side, end: End): Mismatch | undefined {
    const { flow } = this.reader;
    const meetings = (side === 'read' ? this.writes : this.reads).flatMap((key) =>
      key.variants.map((recipe): Meeting => {
        const [read, write] = side === 'read' ? [end, { key, recipe }] : [{ key, recipe }, end];
        return { read, write, verdict: compare(flow, read.recipe, write.recipe) };
      }),
    );
    const faults = meetings.flatMap(({ read, write, verdict: difference }): Mismatch[] => {
      if (!isDifference(difference)) return [];
      const fault = { culprit: side, read, write, difference, isCertain: difference.isCertain && !this.escapes };
      return side === 'read' ? judgeRead(fault, meetings) : this.judgeWrite(fault, meetings);
    });
    return faults.find(({ isCertain }) => isCertain) ?? faults[0];
  }

  /** An entry that no read can find is a fault only if some read is plainly after it. */
  private judgeWrite(fault: Mismatch, meetings: readonly Meeting[]): Mismatch[] {
    const { difference, read, write } = fault;
    if ('lacking' in difference && difference.lacking === 'read') return [];
    if (difference.kind === 'layout' && !areTwins(read.recipe, write.recipe)) return [];
    const isPaired = 'isPaired' in difference && difference.isPaired;
    const guards = guardsOf(this.reader.flow.source, write.key, this.reads);
    const finders = meetings.filter((meeting) => mayFind(meeting, fault)).map((meeting) => meeting.read.key);
    if (finders.some((finder) => !guards.includes(finder))) return [];
    if (isPaired && !this.storesNormalForm(fault)) return [fault];
    const isNamespace = finders.length > 0 || (/^(?:type|fields)$/.test(difference.kind) && this.isIterated());
    return [{ ...fault, isCertain: fault.isCertain && !isNamespace }];
  }

  private isIterated(): boolean {
    return this.lifetime.uses.some(({ kind }) => kind === 'iterate' || kind === 'copy');
  }

  /** Whether another write stores the witness as the read would ask for it. */
  private storesNormalForm({ difference, write }: Mismatch): boolean {
    if (!('witness' in difference) || difference.witness === undefined) return false;
    const normal = String(
      difference.missing.reduce<string | number>((text, { apply }) => apply(text), difference.witness),
    );
    return this.writes.some(({ variants }) =>
      variants.some((recipe) => recipe !== write.recipe && holesOf(recipe).some((hole) => takes(hole, normal))),
    );
  }
}

/** A read is at fault only if no write at all can satisfy it. */
function judgeRead(fault: Mismatch, meetings: readonly Meeting[]): Mismatch[] {
  // The same properties in two orders are never two namespaces.
  if (fault.difference.kind === 'order') return [fault];
  const others = meetings.filter((meeting) => mayFind(meeting, fault));
  if (others.some(({ verdict }) => verdict === 'compatible')) return [];
  return [{ ...fault, isCertain: fault.isCertain && others.length === 0 }];
}

/** Whether a read and a write may meet on the key that a fault is about. */
function mayFind({ verdict, read, write }: Meeting, { culprit, difference }: Mismatch): boolean {
  if (isDifference(verdict)) return !verdict.isCertain;
  if (verdict === 'apart') return false;
  const other = bareHole((culprit === 'read' ? write : read).recipe);
  const isWitnessed = difference.kind === 'unnormalised' && difference.lacking === culprit;
  return !(isWitnessed && difference.witness !== undefined && other?.isClosed && !takes(other, difference.witness));
}

/** Two layouts that differ only in punctuation. Other words in a key are a namespace. */
function areTwins(first: Recipe, second: Recipe): boolean {
  const [a, b] = [first, second].map((recipe) =>
    textsOf(recipe)
      .map((text) => text.replace(/[^\p{L}\p{N}]/gu, ''))
      .join(),
  );
  return a === b && holesOf(first).length > 1;
}
