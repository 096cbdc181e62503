/**
 * The fixes for keys whose type stands for a value. Each comes with one that needs no dependency.
 *
 *     seen.has(id)   // `seen` becomes a HashSet, or is keyed by `id.toHexString()`
 */
import type ts from 'typescript';
import type { KeyType, ValueComparison } from '../../analysis/checks/no-value-by-reference/index.js';
import { declaredKeyType } from '../../analysis/checks/no-value-by-reference/key-types.js';
import type { Collection } from '../../analysis/collections/collection.js';
import type { Misuse } from '../../analysis/collections/keys/misuses.js';
import { ARRAY_SEARCHES, type FailedSearch } from '../../analysis/collections/keys/searches.js';
import { ELEMENT } from '../../analysis/models/ports.js';
import type { Expr } from '../../analysis/pointsto/contexts.js';
import { isTyped } from '../../analysis/syntax/nodes.js';
import { admitsNullish, declaredTypeOf, isPlainlyPrimitive, isPrimitive } from '../../analysis/types/index.js';
import type { FixContext } from '../imports.js';
import { combine, doubt, type Proposal } from '../proposal.js';
import { searchByEquality, searchByValue } from '../search.js';
import { substituteByPlan } from '../substitute.js';
import { hashEquatables, hashValues } from './hashed.js';
import { keyed, keyFormOf, type Values } from './key-form.js';
import { callByKey, keyLoader } from './libraries.js';
import { rekey } from './rekeying.js';

export { callByKey, keyLoader };

/** A way to compare by value, the best first. */
export type ValueFix = { readonly proposal: Proposal | undefined } & (
  | { readonly kind: 'substitute'; readonly collection: Collection }
  /** `byValue`: a search by an instance. `byEquals`: by the keys' own equality. `byKey`: by a primitive. */
  | { readonly kind: 'byValue' | 'byEquals' | 'byKey' }
);

type Sides = Omit<Values, 'model'>;

export function fixesOfComparison(context: FixContext, found: ValueComparison): ValueFix[] {
  const { comparison, type, mayBeAbsent } = found;
  const { call, kind } = comparison;
  const sides = { isMixed: found.kind === 'mixed', mayBeAbsent };
  if (kind === 'array') return fixesOfArray(context, call, comparison.subject, type, sides);
  if (kind !== 'function') return fixesOfCollections(context, comparison.details()?.collections ?? [], type, sides);
  const form = type.kind === 'value' ? keyFormOf({ model: type.model, ...sides }, call) : undefined;
  return [{ kind: 'byKey', proposal: form && callByKey(context.analysis.program, call, form) }];
}

export function fixesOfMisuse(context: FixContext, { collection, cause, plan }: Misuse): ValueFix[] {
  const { program } = context.analysis;
  const type = cause.use.key && keyTypeOf(context, cause.use.key);
  const mayBeAbsent = collection.uses.some(({ key }) => key && admitsNullish(declaredTypeOf(program, key.node)));
  const { node } = collection.allocation.at;
  const form = type?.kind === 'value' ? keyFormOf({ model: type.model, isMixed: false, mayBeAbsent }, node) : undefined;
  return [
    { kind: 'substitute', collection, proposal: substituteByPlan(context, collection, plan) },
    { kind: 'byKey', proposal: keyLoader(program, node) ?? (form && rekey(context, collection, form)) },
  ];
}

export function fixesOfSearch(context: FixContext, search: FailedSearch): ValueFix[] {
  const { analysis } = context;
  const { call, method, receiver, key, plan, level } = search;
  const type = keyTypeOf(context, key);
  const heldType = declaredTypeOf(analysis.program, receiver.node, [ELEMENT]);
  const mayBeAbsent = [heldType, declaredTypeOf(analysis.program, key.node)].some(admitsNullish);
  const sides = { isMixed: isPrimitive(heldType, 'string'), mayBeAbsent };
  const certain = ({ proposal, ...fix }: ValueFix): ValueFix => ({
    ...fix,
    proposal: proposal && combine(doubt('unproven', level !== 'proven'), proposal),
  });
  if (!ARRAY_SEARCHES.includes(method)) {
    const values = analysis.flow.pointsTo(receiver).map(({ value }) => value);
    const collections = values.flatMap((value) => analysis.collectionsOf(value, analysis.flow));
    return type ? fixesOfCollections(context, [...new Set(collections)], type, sides).map(certain) : [];
  }

  // Only the compiler can promise that each element has the method.
  const held = declaredKeyType(analysis.program, { expr: receiver, path: [ELEMENT] });
  const isOneType =
    isTyped(call) &&
    held !== undefined &&
    type !== undefined &&
    'name' in held &&
    'name' in type &&
    held.name === type.name;
  const own = (type ? fixesOfArray(context, call, receiver.node, type, sides) : []).map(({ proposal, ...fix }) => ({
    ...fix,
    proposal:
      proposal && combine(doubt('disputed', plan?.doubt === 'disputed'), doubt('untraced', !isOneType), proposal),
  }));
  const byInstance: ValueFix = { kind: 'byValue', proposal: searchByValue(context, search) };
  return (isOneType ? [...own, byInstance] : [byInstance, ...own]).map(certain);
}

function keyTypeOf({ analysis }: FixContext, key: Expr): KeyType | undefined {
  return declaredKeyType(analysis.program, { expr: key, path: [] });
}

function fixesOfCollections(
  context: FixContext,
  collections: readonly Collection[],
  type: KeyType,
  sides: Sides,
): ValueFix[] {
  const [collection] = collections;
  if (!collection) return [];
  const { node } = collection.allocation.at;
  const isNative = collections.every(({ type: { advice } }) => advice === undefined);
  if (!isNative) return [{ kind: 'byKey', proposal: keyLoader(context.analysis.program, node) }];
  if (type.kind === 'equatable')
    return [{ kind: 'substitute', collection, proposal: hashEquatables(context, collection, type.declaration) }];
  if (type.kind !== 'value') return [];
  const values = { model: type.model, ...sides };
  const form = keyFormOf(values, node);
  return [
    { kind: 'substitute', collection, proposal: hashValues(context, collection, values) },
    { kind: 'byKey', proposal: form && rekey(context, collection, form) },
  ];
}

function fixesOfArray(
  { analysis: { flow, program } }: FixContext,
  call: ts.CallExpression | ts.NewExpression,
  list: ts.Node,
  type: KeyType,
  sides: Sides,
): ValueFix[] {
  if (!sides.isMixed && !sides.mayBeAbsent) {
    const equals = equalityOf(type);
    return equals === undefined ? [] : [{ kind: 'byEquals', proposal: searchByEquality(flow, call, equals) }];
  }
  const [key] = call.arguments ?? [];
  const form = type.kind === 'value' ? keyFormOf({ model: type.model, ...sides }, call) : undefined;
  if (!key || !form) return [];
  if (isPrimitive(declaredTypeOf(program, list, [ELEMENT]), 'string'))
    return [{ kind: 'byKey', proposal: { edits: keyed(key, form), caveat: 'design' } }];
  const keyOf = (value: string): string => form.before + value + form.after;
  const wanted = isPlainlyPrimitive(program, key) ? '$b' : keyOf('$b');
  const proposal = searchByEquality(flow, call, `${keyOf('$a')} === ${wanted}`);
  return [{ kind: 'byKey', proposal: proposal && combine(doubt('design'), proposal) }];
}

/** The code that compares two keys `$a` and `$b` of a type. */
export function equalityOf(type: KeyType): string | undefined {
  return type.kind === 'value' ? type.model.equals : type.kind === 'equatable' ? `$a.${type.method}($b)` : undefined;
}
