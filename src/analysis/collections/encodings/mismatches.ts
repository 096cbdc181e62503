import type ts from 'typescript';
import { isStronger } from '../../evidence.js';
import { ELEMENT, type Path } from '../../models/ports.js';
import type { Flow } from '../../pointsto/flow.js';
import { textsOf } from '../../symbolic/strings/index.js';
import { contains, isFunction } from '../../syntax/nodes.js';
import { bodyOf } from '../../syntax/syntax-index.js';
import { declaredTypeOf, isAlways, isDeclaredObject, isLibraryType } from '../../types/index.js';
import type { Analysis } from '../analysis.js';
import type { KeyFilter } from '../candidates.js';
import type { Collection, Use } from '../collection.js';
import { Inquiry, isWrite, type Mismatch, showDifference } from './inquiry.js';
import { readsOf } from './keys.js';
import { suspectsAmong } from './prefilter.js';

export const MOST_USES = 200;

/** The mismatches whose culprit is in a file, among the sets and maps whose allocation is in sight. */
export function mismatchesIn(_flow: Flow, file: ts.SourceFile, analysis: Analysis): Mismatch[] {
  const all = analysis
    .collectionsIn(file, mayBeEncoded)
    .flatMap((collection) => analysis.fact(mismatchesOf, collection));
  return distinct(all.filter((mismatch) => culpritOf(mismatch).getSourceFile() === file));
}

/** A function is no form of a text, and neither is an object in a collection that is declared to hold objects. */
export const mayBeEncoded: KeyFilter = ({ program }, key, receiver) => {
  const type = declaredTypeOf(program, key);
  if (isAlways(type, ({ kind }) => kind === 'function')) return false;
  const holdsObjects = (path: Path): boolean => isDeclaredObject(declaredTypeOf(program, receiver, path));
  const container = declaredTypeOf(program, receiver);
  return !(isLibraryType(container, 'Map')
    ? holdsObjects([ELEMENT, '0'])
    : isLibraryType(container, 'Set') && holdsObjects([ELEMENT]));
};

export function culpritOf(mismatch: Mismatch): ts.Node {
  return mismatch[mismatch.culprit].key.use.node;
}

/** One mismatch for each place, and for each group of uses that one fix puts right. The strongest is kept. */
export function distinct(mismatches: readonly Mismatch[]): Mismatch[] {
  const seen = new Set<unknown>();
  return mismatches
    .toSorted((a, b) => Number(isStronger(b.level, a.level)) - Number(isStronger(a.level, b.level)))
    .filter((mismatch) => {
      const marks = [causeOf(mismatch), culpritOf(mismatch)];
      if (marks.some((mark) => seen.has(mark))) return false;
      for (const mark of marks) seen.add(mark);
      return true;
    });
}

function causeOf(mismatch: Mismatch): string {
  const { culprit, difference, read, write } = mismatch;
  const other = (culprit === 'read' ? write : read).key.use.node;
  const own = /^(?:layout|order|fields)$/.test(difference.kind) ? textsOf(mismatch[culprit].template).join() : '';
  return [other.getSourceFile().fileName, other.pos, difference.kind, own].join(' ');
}

export function mismatchesOf(flow: Flow, collection: Collection, analysis: Analysis): Mismatch[] {
  const [reads, writes] = [readsOf(flow, collection.uses), collection.uses.filter(isWrite)];
  if (reads.length === 0 || writes.length === 0 || !hasPlainKeys(collection)) return [];
  if (!showDifference(flow, suspectsAmong(flow, reads, writes))) return [];

  // One of the objects that a class or a factory makes may use only a part of what that code offers.
  const parts = analysis.contextsOf(collection);
  return parts.flatMap(({ uses, allocation }) => {
    const escapes = uses.some((use) => use.kind === 'escape' && !isChaining(use, uses));
    return new Inquiry(flow, {
      uses,
      allocation,
      ceiling: escapes ? 'possible' : parts.length > 1 ? 'probable' : 'proven',
    }).mismatches();
  });
}

/** Whether strings are compared as they are, and every key comes in through a write. */
function hasPlainKeys({ allocation, type, uses }: Collection): boolean {
  if (type.weak || allocation.kind !== 'result' || uses.length > MOST_USES) return false;

  const isDerived =
    allocation.self !== undefined || uses.some(({ kind, summary }) => kind === 'merge' && summary?.continues);
  const hasInstance = [allocation, ...uses.map(({ call }) => call)].some((call) => {
    const port = call?.summary?.instance;
    return call && port !== undefined && call.args.length > Number.parseInt(port, 10);
  });
  return !isDerived && !hasInstance;
}

/** `(key) => seen.add(key)` returns the set, since `add` does. Its callers are taken to drop it. */
function isChaining({ node }: Use, uses: readonly Use[]): boolean {
  const writes = uses.filter(isWrite).flatMap(({ call }) => (call?.self ? call.at.node : []));
  const isWriting = (returned: ts.Node) =>
    writes.some((write) => write.getSourceFile() === returned.getSourceFile() && contains(returned, write));
  return isFunction(node) && bodyOf(node).returns.every(isWriting);
}
