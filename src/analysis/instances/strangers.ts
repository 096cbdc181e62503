import ts from 'typescript';
import { type Flow, isFresh } from '../flow/flow.js';
import { mayBeSame, type Origin, type Result, type Value } from '../flow/values.js';
import { portOf } from '../libraries/ports.js';
import type { PortText } from '../libraries/table.js';
import { accessedName, contains, isAccess } from '../syntax/nodes.js';
import { allDiffer, type Sample } from './compare.js';
import { fieldsIn } from './forms.js';
import { type Founding, foundingsOf, instancesIn, valuesOf } from './foundings.js';
import type { Instance } from './instance.js';
import { keyPathOf, sourcesAt } from './sources.js';

/** The keys that some collections may hold. */
export function keysIn(flow: Flow, collections: readonly Value[]): Value[] {
  return collections
    .flatMap((collection) => valuesOf(flow.parts(collection, keyPathOf(collection))))
    .filter(({ kind, at }) => kind !== 'unknown' || !ts.isObjectLiteralExpression(at.node));
}

/** A use of keys under another equality than the one that a collection was built under. */
export interface Probe {
  readonly call: Result;
  readonly key: PortText;
  /** The collections that hold the keys, as they were built. */
  readonly holders: readonly Value[];
  readonly built: readonly Founding[];
  readonly used: readonly Instance[];
}

const NORMALISING_METHODS: Readonly<Record<string, RegExp>> = {
  case: /^to(?:Locale)?(?:Lower|Upper)Case$/,
  trim: /^trim/,
};

/**
 * Whether the keys of a use may be twins of stored ones, which only the collection's own instance can match. A key that
 * was taken out of the collection, or is the very one that went in, is found by any equality.
 */
export function meetsStranger(
  flow: Flow,
  { call, key, holders, built, used }: Probe,
): 'certain' | 'likely' | undefined {
  const own = new Set(built.map((founding) => founding.call));
  const { collections, others } = sourcesAt(flow, call, portOf(key));
  const foreign = collections.filter(
    (source) => !holders.includes(source) && !foundingsOf(flow, [source]).some((founding) => own.has(founding.call)),
  );
  if (foreign.length + others.length === 0) return undefined;

  // A literal that is spread in beside the old keys is new, though it may be among them the next time round.
  const inline = others.filter(
    ({ ref, path }) => path.length === 0 && ref.frame === call.at.frame && contains(call.at.node, ref.node),
  );
  const keys = [...flow.port(call, key), ...inline.flatMap(({ ref }) => flow.origins(ref))];
  const stored = keysIn(flow, holders);
  const sample: Sample = () => [...stored, ...valuesOf(keys)];
  const instances = instancesIn(built);
  if (!allDiffer(flow, instances, used, sample)) {
    // However little is known of an instance, `===` cannot find a new object, and the instance was given to find it.
    const wasGiven = instances.every(({ value, isIdentity }) => value && !isIdentity);
    return wasGiven && used.every(({ isIdentity }) => isIdentity) && keys.some(isFresh) ? 'certain' : undefined;
  }
  // A string that is being written is among the contents, which does not show that it was there before.
  const isWritten = (value: Value): boolean => value.kind === 'primitive' && keys.some((each) => each.value === value);
  const earlier = call.row?.uses?.some(({ kind }) => kind === 'write')
    ? stored.filter((value) => !isWritten(value))
    : stored;
  if (keys.some((origin) => isStranger(origin, earlier, instances))) return 'certain';
  return keys.some(({ value }) => value.kind === 'unknown') ? 'likely' : undefined;
}

function isStranger(origin: Origin, stored: readonly Value[], instances: readonly Instance[]): boolean {
  const { value } = origin;
  const fields = instances.flatMap(({ recipe }) => fieldsIn(recipe) ?? []);
  const normalisers = fields.flatMap((field) => field.normalisers);
  if (isFolded([value], instances)) return false;
  if (value.kind === 'primitive') return !isStoredLiteral(value, stored);
  if (isFresh(origin)) return true;
  if (value.kind === 'unknown' || value.kind === 'external' || (value.kind === 'result' && value.type === undefined)) {
    return (
      fields.every(({ path }) => path.length === 0) &&
      normalisers.some((name) => name in NORMALISING_METHODS || name.includes('localeCompare'))
    );
  }
  return !stored.some((each) => each.kind === 'unknown' || mayBeSame(each, value));
}

function isStoredLiteral({ at: { node } }: Value, stored: readonly Value[]): boolean {
  const isTwin = ({ at }: Value): boolean =>
    ts.isLiteralExpression(at.node) && ts.isLiteralExpression(node) && at.node.text === node.text;
  return stored.some(isTwin);
}

/** Code that folds its keys itself may know that the stored ones were folded too. */
export function isFolded(keys: readonly Value[], instances: readonly Instance[]): boolean {
  const normalisers = instances.flatMap(({ recipe }) => fieldsIn(recipe) ?? []).flatMap((field) => field.normalisers);
  return keys.length > 0 && keys.every((key) => isNormalised(key, normalisers));
}

function isNormalised({ at: { node } }: Value, normalisers: readonly string[]): boolean {
  const methods: string[] = [];
  for (let link = node; ts.isCallExpression(link) && isAccess(link.expression); link = link.expression.expression) {
    methods.push(accessedName(link.expression) ?? '');
  }
  const isApplied = (name: string): boolean => methods.some((method) => NORMALISING_METHODS[name]?.test(method));
  return normalisers.length > 0 && normalisers.every(isApplied);
}
