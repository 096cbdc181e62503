import ts from 'typescript';
import type { Flow } from '../flow/flow.js';
import { type Agreement, agreementsOf } from '../recipes/agreements.js';

import { hasEffect, type Read, readsOf, stepOf } from '../recipes/reads.js';
import { essential } from '../recipes/recipe.js';
import { isReadable, Subject, subjectsOf, type Term, termsIn, type Unstable } from '../recipes/terms.js';
import { type Access, findAll, isThis, type Scope } from '../syntax/nodes.js';
import { type Contract, contractOfKeys } from './contract.js';
import { type Gap, gapOf, type Hashed } from './coverage.js';
import {
  agreementInArguments,
  areLinked,
  type Definitions,
  definitionsOf,
  inArguments,
  isClosedByCallers,
  laterValuesOf,
} from './derivations.js';
import { instabilitiesOf } from './instability.js';
import { isUntyped } from './key-types.js';
import { staleWriteOf } from './stale.js';

/** Proof that two equal keys can have different hashes. */
export type Breach =
  | Gap
  | { readonly kind: 'unstable'; readonly term: Unstable; readonly read?: Read }
  | { readonly kind: 'stale'; readonly write: Access }
  | { readonly kind: 'defaulted' };

export function breachOf(flow: Flow, contract: Contract): Breach | undefined {
  const breach = findBreach(flow, contract);
  return breach && !isInherited(flow, contract) ? breach : undefined;
}

/** A base class that breaks the contract has the report. */
function isInherited(flow: Flow, { methods }: Contract): boolean {
  if (!methods || ts.isObjectLiteralExpression(methods.owner)) return false;
  return flow.source.classes
    .lineageOf(methods.owner)
    .slice(1)
    .some((base) => {
      const contract = contractOfKeys(flow, base, methods.protocol);
      return contract && findBreach(flow, contract);
    });
}

/** The ways in which a contract's keys are equal. There are none if its equality cannot be read. */
export function agreementsIn({ equality, node }: Contract): Agreement[] {
  if (!equality) {
    const key = { kind: 'part', subject: Subject.first, path: [], node } as const;
    return [{ reads: [{ part: key, steps: [stepOf('deep', 'equiv', node)] }], conditions: [] }];
  }
  return agreementsOfResult(equality.reading.result);
}

export function agreementsOfResult(result: Term): Agreement[] {
  const ways = essential(agreementsOf(result, true) ?? []).map(({ reads, conditions }) => ({
    reads: reads.filter(tellsMoreThanClass).map(ofFirstKey),
    conditions: conditions.map(ofFirstKey),
  }));
  return ways.every(({ reads, conditions }) => reads.length + conditions.length > 0) ? ways : [];
}

function tellsMoreThanClass(read: Read): boolean {
  return read.part.path.length > 0 || !hasEffect(read, 'presence');
}

function ofFirstKey({ part, steps }: Read): Read {
  return { part: { ...part, subject: Subject.first }, steps };
}

function findBreach(flow: Flow, contract: Contract): Breach | undefined {
  const { result, written } = contract.hash.reading;
  const ways = agreementsIn(contract);
  const isByValue =
    ways.length > 0 &&
    ways.every(({ reads }) =>
      reads.every(
        ({ part, steps }) =>
          part.path.length > 0 ||
          (steps.length > 0 && steps.every(({ effect }) => effect !== 'opaque' && effect !== 'protocol')),
      ),
    );
  const unstable = instabilitiesOf(flow, result, written.length > 0).find(({ isKept }) => !isKept || isByValue);
  const cached = written.map(({ path }) => path[0] ?? '');
  const comparesCache = ways.some(({ reads }) => reads.some(({ part }) => cached.includes(part.path[0] ?? '')));
  if (unstable && !comparesCache) return { kind: 'unstable', term: unstable.term };
  if (ways.length === 0) return undefined;

  const all = readsOf(result).filter(
    (read) => tellsMoreThanClass(read) && !hasEffect(read, 'lookup') && !cached.includes(read.part.path[0] ?? ''),
  );
  const owner = contract.methods?.owner;
  const type = owner && !ts.isObjectLiteralExpression(owner) ? owner : undefined;
  const definitions = type && definitionsOf(flow, type);

  const gapIn = (read: Read, way: Agreement): Breach | undefined => {
    const gap = gapOf(flow, read, { all, result }, way);
    if (!gap) return undefined;
    if (type && definitions) return confirmInClass(flow, gap, { all, result }, way, type, definitions);
    // A constructor that cannot be read may normalise what it stores.
    return isDerived(flow, gap, way) || (type && gap.kind === 'unnormalised') ? undefined : gap;
  };
  // Where tests choose among the ways, the hash may make the same choice.
  const isChosen = ways.some(({ conditions }) => conditions.length > 0);
  for (const read of all) {
    const gaps = ways.map((way) => gapIn(read, way));
    const gap = isChosen && !gaps.every((each) => each) ? undefined : gaps.find((each) => each);
    if (gap) return isDefault(contract) ? { kind: 'defaulted' } : gap;
  }
  if (isDefault(contract))
    return isByValue && comparesUntypedFields(flow, contract, all, ways) ? { kind: 'defaulted' } : undefined;
  return type && definitions && staleness(flow, contract, type, definitions, all, ways);
}

function isDefault({ hash, node }: Contract): boolean {
  return ts.isCallExpression(node) && !hash.name;
}

/** Without types, keys are known to have no hash of their own when nothing in the project gives any object one. */
function comparesUntypedFields(
  flow: Flow,
  { node }: Contract,
  [key]: readonly Read[],
  ways: readonly Agreement[],
): boolean {
  const comparesFields = ways.every(({ reads }) =>
    reads.some(({ part: { path } }) => path.length > 0 && path[0] !== 'length'),
  );
  if (!key || !comparesFields || !isUntyped(flow, key.part.node)) return false;
  return !flow.source.modules.clusterOf(node).files.some(({ text }) => text.includes('Equatable.hash'));
}

/** A field with such a name is taken to hold a hash that was worked out earlier. */
const HOLDS_HASH = /(?:^[#_]*h|[a-z_]H|_h)ash(?:Code|Value|ed)?$/;

function comparedNames({ reads }: Agreement): string[] {
  return [...new Set(reads.flatMap(({ part }) => part.path.slice(0, 1)))];
}

function isDerived(flow: Flow, { kind, read: { part } }: Gap, way: Agreement): boolean {
  const name = part.path.findLast((slot) => /^[^\d[]/.test(slot) && slot !== 'length');
  if (kind !== 'ignored' || name === undefined) return false;
  const others = way.reads.flatMap((read) => read.part.path).filter((slot) => !part.path.includes(slot));
  return HOLDS_HASH.test(name) || areLinked(flow, part.node, name, others);
}

/** A gap between two fields of a class is real only if it is still there between the arguments that they come from. */
function confirmInClass(
  flow: Flow,
  gap: Gap,
  hashed: Hashed,
  way: Agreement,
  type: Scope,
  definitions: Definitions,
): Breach | undefined {
  const { read } = gap;
  const [name] = read.part.path;
  if (name === undefined) return gap;
  const definition = definitions.get(name);
  const compared = comparedNames(way).flatMap((each) => definitions.get(each) ?? []);
  if (!compared.every(isReadable) || (definition && !isReadable(definition))) return undefined;

  const later = laterValuesOf(flow, type, name);
  if (gap.kind === 'ignored') {
    const stamp =
      definition &&
      instabilitiesOf(flow, definition, true).find(
        ({ term }) => !compared.some((each) => termsIn(each).includes(term)),
      );
    if (stamp && later.length === 0) return { kind: 'unstable', term: stamp.term, read };
    const isFixed = !definition || subjectsOf(definition) === 0;
    if (isFixed && later.length === 0) return undefined;
    if (later.some((value) => followsFrom(value, comparedNames(way)))) return undefined;
    if (HOLDS_HASH.test(name) && (isFixed || definition.kind === 'part')) return undefined;
    if (isFixed) return gap;
  }
  const all = hashed.all.flatMap((each) => inArguments(each, definitions));
  const inner = agreementInArguments(way, definitions);
  for (const source of inArguments(read, definitions)) {
    const found = gapOf(flow, source, { all, result: hashed.result }, inner);
    if (!found || isClosedByCallers(flow, type, found)) continue;
    if (gap.kind !== 'ignored' || (definition?.kind === 'part' && found.kind === 'ignored')) return gap;
    const part = { ...read.part, path: pathInFields(found.read, definitions) ?? read.part.path };
    return { ...found, read: { ...found.read, part } };
  }
  return undefined;
}

/** The field that holds a constructor's argument as it is. */
function pathInFields({ part }: Read, definitions: Definitions): string[] | undefined {
  const holder = [...definitions].find(([, term]) => term.kind === 'part' && term.path.join() === part.path.join());
  return holder && [holder[0]];
}

/** Whether a value may be worked out from the compared fields: it names one, or calls on the key. */
function followsFrom(value: ts.Node, names: readonly string[]): boolean {
  const callsOnKey = findAll(value, ts.isCallExpression).some(
    (call) => findAll(call, (node): node is ts.Node => isThis(node)).length > 0,
  );
  return callsOnKey || findAll(value, ts.isMemberName).some(({ text }) => names.includes(text));
}

function staleness(
  flow: Flow,
  { hash }: Contract,
  type: Scope,
  definitions: Definitions,
  all: readonly Read[],
  ways: readonly Agreement[],
): Breach | undefined {
  const compared = ways.flatMap(comparedNames);
  const hashed = all.flatMap(({ part }) => part.path.slice(0, 1));
  const { result, written } = hash.reading;
  const isLazy =
    written.length > 0 || termsIn(result).some((term) => term.kind === 'apply' && term.op === 'effect:Hash.cached');
  const stored = hashed.filter((name) => !compared.includes(name));
  const argumentsOf = (name: string): string[] => {
    const definition = definitions.get(name);
    return definition ? readsOf(definition).map(({ part }) => part.path.join()) : [];
  };
  const feeding = stored.flatMap(argumentsOf);
  const sources = compared.filter(
    (name) => (isLazy && hashed.includes(name)) || argumentsOf(name).some((each) => feeding.includes(each)),
  );
  // A hash that compares its fields with a snapshot notices a change by itself.
  const checksItself = all.some(({ steps }) => steps.some(({ op, joins }) => op === '===' && joins));
  if (sources.length === 0 || checksItself) return undefined;
  const holders = [...stored, ...written.flatMap(({ path }) => path.slice(0, 1))];
  const write = staleWriteOf(flow, type, { holders, sources, isLazy });
  return write && { kind: 'stale', write };
}
