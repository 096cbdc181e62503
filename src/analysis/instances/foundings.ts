import type ts from 'typescript';
import type { Flow } from '../flow/flow.js';
import type { Ref } from '../flow/frames.js';
import { refsAt } from '../flow/summaries.js';
import type { Origin, Result, Value } from '../flow/values.js';
import { portOf } from '../libraries/ports.js';
import type { PortText, Type } from '../libraries/table.js';
import { collectionType } from '../lifetime.js';
import { entry, memoise } from '../memo.js';
import type { Recipe } from '../recipes/recipe.js';
import { accessedName, bySource, isAccess } from '../syntax/nodes.js';
import { comparesBy } from './given.js';
import { defaultInstance, type Instance, instancesAt } from './instance.js';

/** The call that settled which instance a collection is built under. */
export interface Founding {
  /**
   * `bound`: the collection keeps its instance. `passed`: it is a native one, which calls that took an instance have
   * filled. `own`: it never had an instance, and compares by reference or by its keys' methods.
   */
  readonly kind: 'bound' | 'passed' | 'own';
  readonly call: Result;
  readonly type: Type;
  /** One of these is the instance. */
  readonly instances: readonly Instance[];
}

export function isKeyed(value: Value): value is Result {
  return value.kind === 'result' && /^(?:set|map)$/.test(collectionType(value)?.collection ?? '');
}

/** Whether the collection was given no instance. */
export function isDefault({ instances }: Founding): boolean {
  return instances.every(({ value }) => !value);
}

/** Whether a default comes from an argument that is `undefined` for this caller, and may not be for another. */
export function isLeftOpen(flow: Flow, { call }: Founding): boolean {
  const port = call.row?.instance;
  return port !== undefined && refsAt(call, portOf(port)).length > 0 && flow.port(call, port).length === 0;
}

export function instancesIn(foundings: readonly Founding[]): Instance[] {
  return foundings.flatMap(({ instances }) => instances);
}

export function valuesOf(origins: readonly Origin[]): Value[] {
  return origins.map(({ value }) => value);
}

/** Every version of a collection that lives in one variable leads to every other, so each answer is asked for often. */
const knownTo = memoise<Flow, Known>(() => ({ roots: new Map(), inputs: new Map(), foundings: new Map() }));

interface Known {
  readonly roots: Map<Value, readonly Founding[]>;
  readonly inputs: Map<Result, Value[]>;
  readonly foundings: Map<Result, Founding>;
}

/** The foundings of the collections among some values, earliest first. */
export function foundingsOf(flow: Flow, values: readonly Value[]): Founding[] {
  const all = new Set<Founding>();
  for (const value of new Set(values)) {
    for (const root of entry(knownTo(flow).roots, value, () => traceBack(flow, value))) all.add(root);
  }
  return [...all].sort((a, b) => byRun(a.call.at, b.call.at));
}

/** The calls that lead to an expression, outermost first, and then the expression. */
function wayTo({ node, frame }: Ref): ts.Node[] {
  const call = frame.call ?? frame.outer?.call;
  return call ? [...wayTo(call.site), node] : [node];
}

/** Orders expressions as straight-line code would finish them. */
function byRun(a: Ref, b: Ref): number {
  const others = wayTo(b);
  for (const [index, node] of wayTo(a).entries()) {
    const other = others[index] ?? node;
    if (other !== node)
      return node.getSourceFile() === other.getSourceFile() ? node.end - other.end : bySource(node, other);
  }
  return 0;
}

/** Some values, and the collections from which they have their instances, each with its own inputs. */
export function ancestryOf(flow: Flow, values: readonly Value[]): Map<Result, Value[]> {
  const inputs = new Map<Result, Value[]>();
  const pending = new Set(values);
  for (const each of pending) {
    if (!isKeyed(each)) continue;
    inputs.set(
      each,
      entry(knownTo(flow).inputs, each, () => inputsOf(flow, each)),
    );
    for (const input of inputs.get(each) ?? []) pending.add(input);
  }
  return inputs;
}

/** Walks back through the collections that hand their instance on, to those that got it from nowhere else. */
function traceBack(flow: Flow, value: Value): Founding[] {
  const inputs = ancestryOf(flow, [value]);

  /** Whether a value may be a collection that has met no instance yet. */
  function isBare(each: Value, seen: Set<Value>): boolean {
    if (!isKeyed(each)) return true;
    if (seen.has(each) || fills(each)) return false;
    const before = inputs.get(each) ?? [];
    if (before.length > 0) return before.some((input) => isBare(input, seen.add(each)));
    return isDefault(foundingAt(flow, each));
  }

  const roots = [...inputs].filter(
    ([call, before]) => before.length === 0 || (fills(call) && before.some((input) => isBare(input, new Set()))),
  );
  const foundings = roots.map(([call]) => foundingAt(flow, call));
  // The empty native collection that fp-ts starts from says nothing of the instance.
  const isPassed = foundings.some(({ kind }) => kind === 'passed');
  return isPassed ? foundings.filter((each) => !isDefault(each)) : foundings;
}

/** Whether the call puts keys into a native collection under an instance. */
function fills(call: Result): boolean {
  const { instance, uses = [] } = call.row ?? {};
  const isNative = collectionType(call)?.binding === undefined;
  return isNative && instance !== undefined && uses.some(({ kind }) => kind === 'write' || kind === 'merge');
}

/** The collections from which a call's result has its instance. */
function inputsOf(flow: Flow, call: Result): Value[] {
  const { row } = call;
  const type = collectionType(call);
  const at = (port: PortText): Value[] => valuesOf(flow.port(call, port));
  const earlier = row?.uses?.find(({ continues }) => continues);
  if (earlier) return at(earlier.on ?? 'this');
  if (row?.inherits !== undefined) return at(row.inherits);

  const copied = row?.uses?.find(({ kind }) => kind === 'copy')?.on;
  if (!type?.binding) {
    // A native copy of an fp-ts collection loses nothing: that had no instance of its own.
    const isNative = copied !== undefined && type?.compares === 'reference';
    return isNative ? at(copied).filter((source) => isKeyed(source) && isPassedOnly(source)) : [];
  }
  const given = instancesAt(flow, call, type.binding.member);
  if (given.length > 0) return given.flatMap(({ value }) => (value ? ownersOf(flow, value) : []));
  const { family } = type.binding;
  const sources = copied === undefined || family === undefined ? [] : at(copied);
  return sources.every((source) => collectionType(source)?.binding?.family === family) ? sources : [];
}

function isPassedOnly(collection: Value): boolean {
  const type = collectionType(collection);
  return type?.compares === 'instance' && !type.binding;
}

/** The collections whose own instance a value is, as in `set.equaler`. */
function ownersOf(flow: Flow, { kind, at: { node, frame } }: Value): Value[] {
  if (kind !== 'unknown' || !isAccess(node)) return [];
  const owners = valuesOf(flow.origins(frame.ref(node.expression)));
  return owners.every((owner) => collectionType(owner)?.binding?.accessor === accessedName(node)) ? owners : [];
}

function foundingAt(flow: Flow, call: Result): Founding {
  return entry(knownTo(flow).foundings, call, () => readFounding(flow, call));
}

function readFounding(flow: Flow, call: Result): Founding {
  const type = collectionType(call) ?? {};
  const { binding } = type;
  const given = instancesAt(flow, call, binding?.member);
  if (binding) {
    return {
      kind: 'bound',
      call,
      type,
      instances: given.length > 0 ? given : [defaultInstance(flow, binding.fallback)],
    };
  }
  if (given.length > 0) return { kind: 'passed', call, type, instances: given };
  return { kind: 'own', call, type, instances: [ownInstance(flow, call, type)] };
}

function ownInstance(flow: Flow, made: Result, { compares }: Type): Instance {
  if (compares !== 'protocol') return defaultInstance(flow);
  const how = comparesBy(flow, made);
  if (how === 'unknown') return { recipe: { kind: 'unknown' }, isIdentity: false };
  return defaultInstance(flow, { kind: how === 'protocol' ? 'protocol' : 'structural' });
}

/** What a collection compares its keys by, if it is the same on every way to it. */
export function instanceOf(flow: Flow, collection: Value): Instance | undefined {
  const [first, ...others] = instancesIn(foundingsOf(flow, [collection]));
  const spell = (recipe: Recipe | undefined): string => JSON.stringify(recipe);
  return others.every(({ recipe }) => spell(recipe) === spell(first?.recipe)) ? first : undefined;
}
