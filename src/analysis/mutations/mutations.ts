import ts from 'typescript';
import type { Analysis } from '../analysis.js';
import type { Flow } from '../flow/flow.js';
import type { Ref } from '../flow/frames.js';
import { mayBeSame } from '../flow/values.js';
import { keysIn } from '../instances/strangers.js';
import { libraryOf } from '../libraries/index.js';
import type { Lifetime, Use } from '../lifetime.js';
import { memoise } from '../memo.js';
import { specifiersOf } from '../syntax/exports.js';
import type { Cluster } from '../syntax/modules.js';
import { bySource, isAccess, isThis, scopeOf, unwrap } from '../syntax/nodes.js';
import { type Change, changesTo } from './changes.js';
import { demandsOf } from './demands.js';
import { type Event, History, versionsOf } from './history.js';
import { leadsTo } from './order.js';
import { type Occurrence, storeBefore, useAfter } from './presence.js';
import { expressionOf, isSameTidying, undoes } from './undoing.js';

/** A key that is changed while a collection holds it, in a part that says where the collection looks for it. */
export interface Mutation {
  readonly lifetime: Lifetime;
  readonly change: Change;
  /** Where to report: the change, or the call of the key's own method that makes it. */
  readonly site: Ref;
  readonly store: Event;
  /** None if nothing in the project is known to search the collection afterwards. */
  readonly later: Use | undefined;
}

function filesKeysByValue(specifier: string): boolean {
  const types = Object.values(libraryOf(specifier)?.types ?? {});
  return types.some(({ binding, compares }) => binding ?? compares === 'protocol');
}

/** A key may be changed in a file that never sees its collection, so the search starts where the libraries come in. */
const filesWithLibraries = memoise((cluster: Cluster) =>
  cluster.filesWhere((module) => [...module.imports().keys()].some(filesKeysByValue)),
);

function mutationsInCluster(_: Flow, cluster: Cluster, analysis: Analysis): Mutation[] {
  const { modules } = analysis.source;
  const files = filesWithLibraries(cluster).flatMap((file) => {
    const isBarrel = specifiersOf(file).some(
      (each) => ts.isExportDeclaration(each.parent) && filesKeysByValue(each.text),
    );
    return isBarrel ? [file, ...modules.importersOf(file).map((each) => each.getSourceFile())] : file;
  });
  const lifetimes = new Set(files.flatMap((file) => analysis.lifetimesIn(file)));
  return [...lifetimes]
    .filter(({ type }) => type.binding ?? type.compares === 'protocol')
    .flatMap((lifetime) => analysis.contextsOf(lifetime))
    .flatMap((lifetime) => analysis.fact(mutationsOf, lifetime));
}

/** In source order. */
export function mutationsIn(analysis: Analysis, file: ts.SourceFile): Mutation[] {
  return analysis
    .fact(mutationsInCluster, analysis.source.modules.clusterOf(file))
    .filter(({ site }) => site.node.getSourceFile() === file)
    .sort((a, b) => bySource(a.site.node, b.site.node));
}

function mutationsOf(flow: Flow, lifetime: Lifetime): Mutation[] {
  const keys = keysIn(flow, versionsOf(lifetime)).filter(({ kind }) => kind !== 'primitive');
  const demands = keys.length > 0 ? demandsOf(flow, lifetime) : [];
  const changes = [...new Set(keys)]
    .flatMap((key) => changesTo(flow, key, demands))
    .filter((change) => !isConstruction(change));
  if (changes.length === 0) return [];

  const history = new History(flow, lifetime);
  const occurrences = changes.flatMap((change) => occurrencesOf(history, change));
  const isUndoneBy = (first: Occurrence, second: Occurrence): boolean =>
    first.ref.frame === second.ref.frame && undoes(flow, first.moment.at.node, second.moment.at.node);
  const found = new Map<ts.Node, Mutation>();

  for (const occurrence of occurrences) {
    const site = siteOf(flow, occurrence);
    const store = found.get(site.node)?.later ? undefined : storeBefore(history, occurrence);
    if (!store) continue;
    const repeats = (first: Occurrence): boolean =>
      isSameTidying(first.moment.at.node, occurrence.moment.at.node) &&
      leadsTo(flow.source, first.moment, store.moment);
    if (occurrences.some(repeats)) continue;
    const isRestoring = occurrences.some(
      (first) => isUndoneBy(first, occurrence) && !isStoredSince(history, first, occurrence),
    );
    const undoing = occurrences.filter((second) => isUndoneBy(occurrence, second)).map(({ moment }) => moment);
    const later = isRestoring ? undefined : useAfter(history, occurrence, undoing);
    if (later ?? (!isRestoring && undoing.length === 0))
      found.set(site.node, { lifetime, change: occurrence.change, site, store, later });
  }
  return history.moments.isComplete ? [...found.values()] : [];
}

/** A constructor's own assignments give the key its first value. */
function isConstruction({ object, write: { ref } }: Change): boolean {
  return (
    object.kind === 'instance' &&
    isThis(ref.node) &&
    (ref.frame.call?.isNew === true || ts.isClassLike(scopeOf(ref.node) ?? ref.node))
  );
}

function occurrencesOf({ flow, moments }: History, change: Change): Occurrence[] {
  const { ref: open, node } = change.write;
  return moments.of(open.frame.ref(expressionOf(node))).flatMap((moment) => {
    const ref = moment.at.frame.ref(open.node);
    return flow.origins(ref).some(({ value }) => mayBeSame(value, change.object)) ? { change, moment, ref } : [];
  });
}

/** A key that is stored between a change and its undoing is filed under the changed value. */
function isStoredSince({ flow: { source }, events }: History, first: Occurrence, second: Occurrence): boolean {
  return events.some(
    ({ kind, moment }) =>
      kind === 'write' && leadsTo(source, first.moment, moment) && leadsTo(source, moment, second.moment),
  );
}

/** A key's own method may serve keys that are in no collection, so the fault is its caller's. */
function siteOf(flow: Flow, { change, moment, ref }: Occurrence): Ref {
  const isOnKey = ({ node, frame }: Ref): boolean => {
    let root = unwrap(node);
    while (isAccess(root)) root = unwrap(root.expression);
    return (
      isThis(root) &&
      flow.origins(frame.ref(root)).some(({ value }) => mayBeSame(value, change.key) || mayBeSame(value, change.object))
    );
  };
  let [site, object] = [moment.at, ref];
  while (isOnKey(object) && site.frame.call?.receiver && !site.frame.relay) {
    [site, object] = [site.frame.call.site, site.frame.call.receiver];
  }
  return site;
}
