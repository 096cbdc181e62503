import ts from 'typescript';
import { entry } from '../../../base/memo.js';
import { ELEMENT, portOf } from '../../models/ports.js';
import type { TypeModel } from '../../models/table.js';
import type { Flow } from '../../pointsto/flow.js';
import type { AbstractValue, Pointee } from '../../pointsto/values.js';
import { holderOf } from '../../syntax/holders.js';
import type { ProgramIndex } from '../../syntax/index.js';
import { isAccess, findAll, unwrap } from '../../syntax/nodes.js';
import {
  alternativesOf,
  type DeclaredType,
  declaredTypeOf,
  isLarge,
  isPlainlyPrimitive,
  isPrimitive,
} from '../../types/index.js';
import { type Collection, contentsOf, keysOf, type Use } from '../collection.js';

/** Comparing every key with every other would be quadratic, and a few of each kind tell the story. */
export const SAMPLE = 24;

export interface KeyUse {
  readonly use: Use;
  /** Its keys other than primitives. */
  readonly keys: readonly Pointee[];
}

/** The object keys that go in and out of a collection. */
export interface KeyAccesses {
  readonly collection: Collection;
  readonly writes: readonly KeyUse[];
  /** Lookups and deletes. */
  readonly lookups: readonly KeyUse[];
  readonly stored: readonly Pointee[];
  /** Code that the analysis cannot see may store more. */
  readonly isOpen: boolean;
}

const isObject = ({ value }: Pointee): boolean => value.kind !== 'primitive';

/** Whether a key can be an object, by its declared type. */
export function mayBeObject({ program }: Flow, key: ts.Node): boolean {
  return !isPlainlyPrimitive(program, key);
}

/** Whether a key can be meant by value. A large object is only if it is made for the occasion. */
export function mayBeValue(flow: Flow, key: ts.Node): boolean {
  const { program } = flow;
  return mayBeObject(flow, key) && (isMadeHere(program, key) || !isLarge(program, declaredTypeOf(program, key)));
}

function isMadeHere({ variables }: ProgramIndex, key: ts.Node): boolean {
  const node = variables.constantOf(key);
  const isMade = (each: ts.Node): each is ts.Node => ts.isObjectLiteralExpression(each) || ts.isNewExpression(each);
  return (ts.isCallExpression(node) && !isAccess(node.expression)) || findAll(node, isMade).length > 0;
}

/** Whether a collection's keys are large objects that all come from elsewhere, as in a set of visited modules. */
export function holdsLargeObjects(flow: Flow, { allocation, type, uses }: Collection): boolean {
  const { program } = flow;
  const keyed = uses.filter(({ summary }) => summary?.key !== undefined);
  const isLargeKey = ({ key }: Use): boolean =>
    key !== undefined && isLarge(program, declaredTypeOf(program, key.node));
  if (!keyed.some(isLargeKey) && !declaredKeyTypesOf(program, allocation, type).some((each) => isLarge(program, each)))
    return false;
  const lookups = keyed.filter(({ kind }) => kind !== 'write');
  const sourceOf = ({ key, call, node }: Use): ts.Node => (key ?? call?.args[0])?.node ?? node;
  return !(lookups.length > 0 ? lookups : keyed).some((use) => isMadeHere(program, sourceOf(use)));
}

function declaredKeyTypesOf(program: ProgramIndex, { at: { node } }: AbstractValue, type: TypeModel): DeclaredType[] {
  const path = type.collection === 'map' ? [ELEMENT, '0'] : [ELEMENT];
  const holder = holderOf(node);
  return [node, ...(holder ? [holder] : [])].map((each) => declaredTypeOf(program, each, path));
}

/**
 * Whether a collection's keys are primitives. One such key speaks for all that show nothing else, since real
 * collections seldom mix the two, and a string may have come from anywhere in the program.
 */
export function holdsPrimitives(flow: Flow, { allocation, type, uses }: Collection): boolean {
  const { program } = flow;
  if (declaredKeyTypesOf(program, allocation, type).some((each) => isPrimitive(each))) return true;

  const keyed = uses.filter(({ summary }) => summary?.key !== undefined).slice(0, SAMPLE);
  const types = keyed.flatMap(({ key }) => (key ? alternativesOf(declaredTypeOf(program, key.node)) : []));
  if (types.some(({ kind }) => kind !== 'primitive' && kind !== 'unknown')) return false;
  if (types.some(({ kind }) => kind === 'primitive')) return true;
  const first = keyed.find(({ kind }) => kind !== 'write') ?? keyed[0];
  const values = first
    ? keysOf(flow, first)
        .map(({ value }) => value)
        .filter((value) => !isUntraced(value))
    : [];
  return values.length > 0 && values.every(({ kind }) => kind === 'primitive');
}

/** `versions` are arrays that stand for one list, as the copies of an immutable update do. */
export function keyAccessesOf(
  flow: Flow,
  collection: Collection,
  versions: readonly Collection[] = [collection],
): KeyAccesses {
  const uses = versions.flatMap((version) => version.uses);
  const keyed = (kinds: readonly Use['kind'][]): KeyUse[] =>
    uses
      .filter(({ kind, key }) => kinds.includes(kind) && (!key || mayBeObject(flow, key.node)))
      .map((use) => ({ use, keys: (elementsOf(flow, use) ?? keysOf(flow, use)).filter(isObject) }))
      .filter(({ keys }) => keys.length > 0);
  const [writes, lookups] = [keyed(['write']), keyed(['lookup', 'delete'])];
  const isTraced = [...writes, ...lookups].some(({ keys }) => keys.some(({ value }) => !isUntraced(value)));
  const contents = isTraced ? versions.flatMap((version) => contentsOf(flow, version)) : [];
  const stored = merged([...contents.filter(isObject), ...writes.flatMap(({ keys }) => keys)]);
  const isOpen = uses.some(({ kind }) => kind === 'escape') || stored.some(({ value }) => isUntraced(value));
  return { collection, writes, lookups: withoutEchoes(flow, lookups), stored, isOpen };
}

/** A value that might be any object at all. */
export function isUntraced(value: AbstractValue): boolean {
  return value.kind === 'unknown' || value.kind === 'external' || (value.kind === 'result' && value.type === undefined);
}

function merged(pointees: readonly Pointee[]): Pointee[] {
  const escapes = new Map<AbstractValue, number>();
  for (const { value, escape } of pointees) escapes.set(value, (escapes.get(value) ?? 0) | escape);
  return [...escapes].map(([value, escape]) => ({ value, escape }));
}

/** A new set starts empty, so all that matters of its first keys is whether one object comes twice. */
function elementsOf(flow: Flow, { call, summary }: Use): Pointee[] | undefined {
  const port = summary?.on === 'ret' && summary.key !== undefined ? portOf(summary.key) : undefined;
  const source = port?.root === 'argument' ? call?.args[port.index] : undefined;
  return port && source && flow.pointsTo(source).flatMap(({ value }) => flow.parts(value, port.path));
}

/**
 * In `if (!map.has(key)) map.set(key, []); map.get(key)`, the second lookup only finds what the same run has just
 * stored. It says nothing about how keys were meant.
 */
function withoutEchoes({ program }: Flow, lookups: readonly KeyUse[]): KeyUse[] {
  const asked = new Map<unknown, Set<unknown>>();
  return lookups.filter(({ use: { key, kind } }) => {
    const name = key && unwrap(key.node);
    const variable = name && ts.isIdentifier(name) ? program.variables.of(name) : undefined;
    if (!key || !variable || kind === 'delete' || variable.scope !== key.context.scope) return true;
    if (program.variables.referencesTo(variable).writes.length > 0) return true;
    const contexts = entry(asked, variable, () => new Set());
    return !contexts.has(key.context) && contexts.add(key.context);
  });
}
