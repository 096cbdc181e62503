import ts from 'typescript';
import { usesMongoose } from '../../collections/databases.js';
import { isRepeatedAt } from '../../collections/keys/provenance.js';
import type { Level } from '../../evidence.js';
import { lowered, ownId } from '../../heuristics/index.js';
import { HTTP, MONGO } from '../../models/databases.js';
import { isElement } from '../../models/ports.js';
import type { Expr } from '../../pointsto/contexts.js';
import type { Flow } from '../../pointsto/flow.js';
import { isAccess, isAround, nameOf, outermost } from '../../syntax/nodes.js';
import { fetchedBy, isLean } from './calls.js';
import type { Comparison, Details } from './comparisons.js';
import { isFreelyAllocated, type KeyType, lastFieldOf } from './key-types.js';
import { meet, type Provenance, provenanceOf, type Source } from './sources.js';

/** Why two keys can be equal without being one object. */
export interface Independence {
  readonly level: Level;
  /** Where such a key comes from. */
  readonly source: Source;
}

/** How readily equal objects of a type come about. Decoding makes a new ObjectId each time; an editor keeps its `Uri`s. */
function abundanceOf(flow: Flow, type: KeyType): 'decoded' | 'allocated' | 'shared' {
  if (type.kind === 'value') return type.model.isOftenShared ? 'shared' : 'decoded';
  return type.kind === 'equatable' && isFreelyAllocated(flow, type.declaration) ? 'allocated' : 'shared';
}

/** For a lookup: whether the key and the stored keys come from sources that know nothing of each other. */
export function independenceOfLookup(
  flow: Flow,
  type: KeyType,
  [keys, stored]: readonly [Provenance, Provenance],
  details: Details,
): Independence | undefined {
  const objects = keys.sources.filter(({ kind }) => kind !== 'primitive');
  if (objects.length < keys.sources.length || objects.some(({ kind }) => kind === 'shared') || meet(keys, stored))
    return undefined;
  if (stored.sources.length === 0)
    return details.insertions.length > 0 ? independenceOfInsertions(flow, type, objects, details) : undefined;

  const abundance = abundanceOf(flow, type);
  const isNew = ({ kind }: Source): boolean => kind === 'allocation';
  const [first] = objects;
  if (
    !first ||
    (objects.every(isNew) && (type.kind !== 'record' || stored.sources.some(({ kind }) => kind !== 'primitive')))
  ) {
    return first && probable(first);
  }
  if (abundance === 'shared') return isHandedOut(type, objects, stored.sources) ? probable(first) : undefined;
  // Two constants, or two fields that are filled out of sight, may well be one object.
  const sides = [objects, stored.sources];
  if (sides.every((side) => side.every(({ kind }) => kind === 'state'))) return undefined;
  const isOutside = (source: Source): boolean => isNew(source) || source.kind === 'input' || isAwaited(source);
  const isMade = (source: Source): boolean => isNew(source) || isAwaited(source);
  // An input may be the caller's other input, or one that it has taken from the same table.
  const mayBeAtHand = ({ kind }: Source): boolean => kind === 'input' || kind === 'shared';
  const isApart = objects.some(isMade) || (objects.some(isOutside) && !stored.sources.every(mayBeAtHand));
  if (abundance === 'allocated' && !isApart) return undefined;
  return probable(objects.find(({ kind }) => kind !== 'state') ?? first);
}

/** Whether one side has what an editor passes to a listener or a provider, and the other the `uri` of its documents. */
function isHandedOut(type: KeyType, keys: readonly Source[], stored: readonly Source[]): boolean {
  const field = type.kind === 'value' ? type.model.keptIn : undefined;
  const isKept = ({ kind, path }: Source): boolean => kind !== 'allocation' && path.at(-1) === field;
  const isPassed = (source: Source): boolean => source.kind === 'input' && !isKept(source);
  const isInEvent = (source: Source): boolean => isPassed(source) && lastFieldOf(source.path) !== undefined;
  if (field === undefined) return false;
  if (keys.every(isKept)) return stored.every(isPassed);
  return keys.every(isInEvent) || (keys.every(isPassed) && stored.some(isKept));
}

/** `if (!seen.has(key)) seen.add(key)`: the keys are compared only with those of other rounds or other calls. */
function independenceOfInsertions(
  flow: Flow,
  type: KeyType,
  sources: readonly Source[],
  details: Details,
): Independence | undefined {
  const abundance = abundanceOf(flow, type);
  const repeated = sources.find(
    (source) => comesAgain(source, details) && (abundance !== 'shared' || source.kind === 'allocation'),
  );
  if (repeated && (abundance === 'decoded' || repeated.kind !== 'load' || isAwaited(repeated)))
    return probable(repeated);
  if (abundance !== 'decoded') return undefined;
  const loaded = sources.find(({ kind }) => kind === 'load');
  return loaded ? probable(loaded) : referenceAmong(flow, sources, details, true);
}

/** For a set or a function that only drops duplicates: whether equal keys can arrive as different objects. */
export function independenceOfElements(
  flow: Flow,
  type: KeyType,
  comparison: Comparison,
  details: Details,
): Independence | undefined {
  const { sources, stations } = provenanceOf(flow, details.stored);
  if (sources.some(({ kind }) => kind === 'shared' || kind === 'primitive')) return undefined;
  if (type.kind === 'record') return independenceOfRecords(flow, sources, comparison, details);
  const abundance = abundanceOf(flow, type);
  // What is read from a field of a long-lived object was made once, however many such objects its site makes.
  const isKept = abundance === 'allocated' && stations.some(({ expr }) => ts.isClassLike(expr.node));
  const made = isKept
    ? undefined
    : sources.find((source) => source.kind === 'allocation' && comesAgain(source, details));
  if (made ?? abundance !== 'decoded') return made && probable(made);

  const loads = sources.filter(({ kind }) => kind === 'load');
  const [load] = loads;
  const isMerged = new Set(loads.map(({ expr }) => expr)).size > 1 || (load !== undefined && comesAgain(load, details));
  return load && isMerged
    ? probable(load)
    : referenceAmong(flow, sources, details, comparison.kind === 'function' || isSpreadAtOnce(comparison));
}

/** Records are values only by their origin: rows that were parsed, or made in a loop, are new each time. */
function independenceOfRecords(
  flow: Flow,
  sources: readonly Source[],
  comparison: Comparison,
  details: Details,
): Independence | undefined {
  if (comparison.kind !== 'function' && !isSpreadAtOnce(comparison)) return undefined;
  const fetched = sources.find((source) => isFetchedRow(flow, source));
  if (fetched && sources.length > 1) return probable(fetched);
  const made = sources.filter((source) => source.kind === 'allocation' && comesAgain(source, details));
  const [first] = made;
  return first && comparison.kind === 'function' && made.length === sources.length ? probable(first) : undefined;
}

/** An element of the list that a response holds: `res.data[i]`, or `(await res.json())[i]`. */
export function isFetchedRow({ program }: Flow, { kind, expr, path }: Source): boolean {
  const fetched = kind === 'load' ? fetchedBy(program, expr.node) : undefined;
  const inBody = fetched === 'response' && HTTP.bodyField.test(path[0] ?? '') ? path.slice(1) : path;
  return fetched !== undefined && isElement(inBody.at(-1));
}

/**
 * A field that refers to another record, such as `order.customerId`, holds an object of its own in each record. A
 * record's own id has no duplicates to begin with.
 */
function referenceAmong(
  { program }: Flow,
  sources: readonly Source[],
  { stored }: Details,
  isExplicit: boolean,
): Independence | undefined {
  const records = stored.flatMap(({ expr: { node } }) => (isAccess(node) ? (nameOf(node.expression) ?? []) : []));
  const found = sources.flatMap((source) => {
    const field = lastFieldOf(source.path);
    const isInRecord =
      field !== undefined &&
      source.path.indexOf(field) > source.path.findIndex(isElement) &&
      source.path.some(isElement);
    if (source.kind === 'allocation' || field === MONGO.ownId) return [];
    if (isInRecord) return { source, level: lowered(program, 'probable', ownId, { field, records }) };
    // A plain list is no sign by itself, since a set may only be collecting, as it does the chunks of a stream.
    return isExplicit && source.kind !== 'state' && source.path.some(isElement) ? probable(source) : [];
  });
  return found.find(({ level }) => level === 'probable') ?? found[0];
}

/** Whether a source gives new objects more than once while the container lives. */
function comesAgain({ kind, expr }: Source, { allocations }: Details): boolean {
  if (kind === 'state') return false;
  const isOutlived = (container: Expr): boolean => {
    // An input is the same for a whole call, so only a container outside the function sees several.
    if (kind === 'input')
      return (
        expr.context.scope !== undefined &&
        !isAround(expr.context.scope, container.node) &&
        !isCalledBy(container, expr)
      );
    return isRepeatedAt(expr, container);
  };
  return allocations.length === 0 ? kind !== 'input' : allocations.some(isOutlived);
}

function isCalledBy(container: Expr, input: Expr): boolean {
  const { scope } = input.context;
  for (let site = container.context.call?.site; site; site = site.context.call?.site)
    if (scope && isAround(scope, site.node)) return true;
  return false;
}

function isAwaited({ kind, expr }: Source): boolean {
  return kind === 'load' && ts.isAwaitExpression(outermost(expr.node).parent);
}

/** `[...new Set(list)]` and `Array.from(new Set(list))`. */
export function isSpreadAtOnce({ call }: Comparison): boolean {
  const { parent } = outermost(call);
  return (
    ts.isSpreadElement(parent) ||
    ts.isCallExpression(parent) ||
    (ts.isPropertyAccessExpression(parent) && parent.name.text === 'size')
  );
}

function probable(source: Source): Independence {
  return { level: 'probable', source };
}

/** Whether a list of ids, dates or buffers may be an array of a Mongoose document, which compares by value. */
export function mayBeDocumentArray(flow: Flow, type: KeyType, { kind, subject }: Comparison): boolean {
  if (kind !== 'array' || type.kind !== 'value') return false;
  if (!usesMongoose(flow.program.modules.componentOf(subject))) return false;
  const { sources } = provenanceOf(flow, [{ expr: flow.expr(subject), path: [] }]);
  return sources.some(({ kind: origin, expr, path }) => origin === 'shared' || (path.length > 0 && !isLean(expr.node)));
}
