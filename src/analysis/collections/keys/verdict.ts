import ts from 'typescript';
import type { Flow } from '../../pointsto/flow.js';
import { isAnyInstance, type Pointee } from '../../pointsto/values.js';
import type { Analysis } from '../analysis.js';
import type { Collection } from '../collection.js';
import { comparesBy } from '../equality/given.js';
import { isUnderInstance } from '../equality/under-instance.js';
import { equivalenceClassOf } from '../equivalence.js';
import { mayBeMeantByValue, shapeOf } from '../shape.js';
import {
  holdsLargeObjects,
  holdsPrimitives,
  isUntraced,
  type KeyAccesses,
  keyAccessesOf,
  mayBeValue,
} from './accesses.js';
import { type Evidence, evidenceOf } from './evidence.js';
import { doubting, type Plan, planFor } from './plan.js';
import { tellsTwinsApart } from './twins.js';
import { fitToTypes } from './typing.js';

/** Whether the object keys of a collection that compares by reference were meant by value. */
export interface Verdict {
  readonly keys: readonly Pointee[];
  readonly evidence: readonly Evidence[];
  /** Some callers of the code that creates it may rely on identity. */
  readonly isShared: boolean;
}

const SILENT: Verdict = { keys: [], evidence: [], isShared: false };

export function verdictOn(flow: Flow, collection: Collection, analysis: Analysis): Verdict {
  const compares = comparesBy(flow, collection.allocation);
  if (compares !== 'reference' && compares !== 'protocol') return SILENT;
  if (isGivenEquality(flow, collection) || holdsLargeObjects(flow, collection) || holdsPrimitives(flow, collection))
    return SILENT;

  const whole = keyAccessesOf(flow, collection);
  const keys = keysIn(whole);
  if (keys.length === 0) return SILENT;
  const asked = (whole.lookups.length > 0 ? whole.lookups : whole.writes).flatMap((each) => each.keys);
  if (!asked.some((key) => mayBeMeantByValue(flow, key))) return { ...SILENT, keys };
  if (isUnderInstance(analysis, collection)) return SILENT;

  const contexts = analysis
    .contextsOf(collection)
    .map((context) => (context === collection ? whole : keyAccessesOf(flow, context)));
  const found = contexts
    .filter((context) => context.stored.length > 0 || context.isOpen)
    .map((context) => evidenceOf(flow, context));
  const evidence = found.flat().filter(({ key }) => compares === 'reference' || isBare(flow, key));
  return { keys, evidence, isShared: found.some((each) => !each.some(({ level }) => level !== 'possible')) };
}

/** `new DataLoader(load, { cacheKeyFn })` decides for itself what its keys are. So may options that are out of sight. */
export function isGivenEquality(flow: Flow, { allocation, type: { keyOptions } }: Collection): boolean {
  if (!keyOptions || allocation.kind !== 'result') return false;
  return flow.port(allocation, keyOptions.at).some(({ value }) => {
    const fields = shapeOf(flow, value)?.fields;
    return !fields || fields.some((field) => keyOptions.names.includes(field));
  });
}

function keysIn({ stored, lookups }: KeyAccesses): Pointee[] {
  return [...stored, ...lookups.flatMap(({ keys }) => keys)];
}

/** Whether an object surely has no equality of its own for a library to honour. */
function isBare({ program: { classes } }: Flow, key: Pointee['value']): boolean {
  const isEquality = ({ name }: ts.NamedDeclaration): boolean =>
    !name || ts.isComputedPropertyName(name) || /^(?:equals|equiv|valueOf)$/.test(name.getText());
  const { node } = key.at;
  if (key.kind === 'result') return key.type === 'Parsed' || (key.type === 'Array' && !/^Array#/.test(key.name));
  if (key.kind !== 'instance')
    return (
      !ts.isObjectLiteralExpression(node) ||
      !node.properties.filter((each) => !ts.isSpreadAssignment(each)).some(isEquality)
    );
  const members = classes.lineageOf(key.type).flatMap((type) => (ts.isClassLike(type) ? type.members : []));
  const isEquatable = members.some((member) => member.name && isEquality(member)) || classes.has(key.type, 'equals');
  return !isEquatable && !classes.foreignBaseOf(key.type);
}

/** A collection together with those that must change with it. */
export interface Assessment {
  readonly members: readonly Collection[];
  /** What each member's uses show, with the member. */
  readonly evidence: readonly (Evidence & { readonly collection: Collection })[];
}

export function assess(flow: Flow, collection: Collection, analysis: Analysis): Assessment {
  const { keys } = analysis.fact(verdictOn, collection);
  const hasKeys = keys.some((key) => !isUntraced(key.value) && !isAnyInstance(key.value));
  const isBlank = keys.length === 0 && collection.uses.some(({ kind }) => kind === 'copy' || kind === 'merge');
  const members = hasKeys || isBlank ? equivalenceClassOf(analysis, collection) : [collection];

  const evidence = members.flatMap((member) =>
    analysis.fact(verdictOn, member).evidence.map((each) => ({ ...each, collection: member })),
  );
  return { members, evidence };
}

/** How a hashset-core collection could compare the keys, if one can stand in. It may ask the checker. */
export function planOf(flow: Flow, collection: Collection, analysis: Analysis): Plan | undefined {
  const { members, evidence } = analysis.fact(assess, collection);
  if (
    evidence.every(({ key }) => key.kind === 'function') ||
    ownAdviceFor(flow, collection) !== undefined ||
    collection.type.compares !== 'reference'
  )
    return undefined;

  const verdicts = members.map((member) => analysis.fact(verdictOn, member));
  const sites = members.map(({ allocation }) => allocation.at.node);
  const plan = fitToTypes(
    flow.program,
    planFor(
      flow,
      verdicts.flatMap(({ keys }) => keys),
    ),
    sites,
  );
  const proofs = evidence.filter(({ level }) => level === 'proven');
  const doubts = [
    proofs.length === 0 && 'unproven',
    collection.type.weak && 'weak',
    verdicts.some((verdict) => verdict.isShared && verdict.evidence.length > 0) && 'shared',
    proofs.every(({ isDisputed }) => isDisputed) && 'disputed',
    proofs.length > 0 && members.some((member) => tellsTwinsApart(flow, member)) && 'disputed',
  ] as const;
  return plan && doubting(plan, ...doubts);
}

/** The advice for a collection that a `HashSet` or a `HashMap` cannot replace: a library's own, or one that is observed. */
export function ownAdviceFor(flow: Flow, { type, uses }: Collection): string | undefined {
  const receivers = uses.filter(({ kind }) => kind === 'escape').flatMap(({ expr }) => flow.targets(expr));
  return (
    type.advice ?? receivers.flatMap((target) => (target.kind === 'result' ? (target.summary?.advice ?? []) : []))[0]
  );
}

/** The collections that a file creates, or uses with a key that may be an object. */
export function collectionsWithObjectKeysIn(analysis: Analysis, file: ts.SourceFile): readonly Collection[] {
  return analysis.collectionsIn(file, mayBeValue);
}
