import ts from 'typescript';
import { append } from '../../../base/memo.js';
import { lexicalGuardsOf, mayRepeat } from '../../cfg/index.js';
import type { FieldName } from '../../models/ports.js';
import { Escape } from '../../pointsto/escape-state.js';
import { type Flow, isFresh } from '../../pointsto/flow.js';
import type { AbstractValue, Instance, Pointee } from '../../pointsto/values.js';
import type { Member } from '../../syntax/classes.js';
import {
  findAll,
  hasModifier,
  isAround,
  isAssignment,
  isFunction,
  isThis,
  nameOf,
  unwrap,
} from '../../syntax/nodes.js';
import { booleanOf, isBinary } from '../../syntax/patterns.js';
import { bodyOf } from '../../syntax/syntax-index.js';
import { isParsed } from '../parsed.js';
import { fieldsOfInstance, hasOpenFields, type Shape, shapeOf, slotsOf } from '../shape.js';
import { changesInside, changeTo } from './changes.js';
import { isComparable, isPrimitivePart, isUnbounded } from './parts.js';
import { isNamed } from './provenance.js';
import { areThings } from './twins.js';

/** An instance of hashset-core to write out. */
export type Equality = 'structural' | 'identity' | { readonly fields: readonly (readonly [string, Equality])[] };

/** Why a plan may make equal what was not meant to be. With `stale`, a changing part would be compared by identity. */
export type Doubt =
  | 'untraced'
  | 'unalike'
  | 'unstable'
  | 'changes'
  | 'stale'
  | 'lent'
  | 'large'
  | 'twins'
  | 'unproven'
  | 'disputed'
  | 'shared'
  | 'weak';

/** How to compare some keys by value. */
export interface Plan {
  readonly equality: Equality;
  /** The keys themselves, as far as they are data. */
  readonly keys: readonly AbstractValue[];
  /** With none, it provably makes equal what was meant to be equal, and no more. */
  readonly doubt?: Doubt | undefined;
  /** The keys have `equals`, so the default instance would do too. This says whether it could hash them. */
  readonly byDefault?: 'hashed' | 'unhashed' | undefined;
  /** The keys, or a part of each, all get one hash. */
  readonly isSlow?: boolean | undefined;
}

type Draft = Omit<Plan, 'keys'>;

/** A plan with the first of some more doubts, unless it has one. */
export function doubting<Doubted extends Draft>(
  plan: Doubted,
  ...doubts: readonly (Doubt | false | undefined)[]
): Doubted {
  const all = [plan.doubt, ...doubts];
  return { ...plan, doubt: all.includes('stale') ? 'stale' : all.find((doubt) => typeof doubt === 'string') };
}

/** For the parts of keys: the objects that hold them, from the keys themselves inwards. */
type Levels = readonly (readonly AbstractValue[])[];

const DEEPEST_KEY = 4;
const MOST_SITES = 64;

/** None when no instance can be written, as for a class with private state and no `equals`. */
export function planFor(flow: Flow, keys: readonly Pointee[], levels: Levels = []): Plan | undefined {
  const above = levels.flat();
  const objects = keys.filter(({ value }) => value.kind !== 'primitive');
  const data = someOfEachSite(objects).flatMap(({ value }) => {
    const shape = shapeOf(flow, value);
    return shape ? { value, shape } : [];
  });
  const isTraced = objects.every((key) => isComparable(flow, key, above.length > 0));
  const values = objects.map(({ value }) => value).filter((value) => shapeOf(flow, value));
  if (data.length === 0) return doubting<Plan>({ equality: 'structural', keys: values }, !isTraced && 'untraced');

  const isRecursive = data.some(({ value }) => above.some((outer) => outer.at.node === value.at.node));
  const change = changeTo(flow, values);
  let hasTwins = false;
  if (above.length > 0 && data.every(({ shape }) => !shape.isValue)) {
    // An instance of a class that is shared, or that changes, is the same part only if it is the same object.
    const isEntity = data.every(({ value }) => value.kind === 'instance');
    const byIdentity: Plan = { equality: 'identity', keys: values };
    if (change === 'changes' || (isEntity && changesInside(flow, values)))
      return doubting(byIdentity, isEntity ? 'changes' : 'stale');
    if (isEntity && !objects.some(isFresh))
      return doubting(byIdentity, objects.some(({ value }) => isMadePerKey(value, above)) && 'unstable');
    // A part that is written inside its key has no name of its own.
    const hasName = (value: AbstractValue): boolean =>
      isNamed(value) && !above.some(({ at }) => isAround(at.node, value.at.node));
    const lasting = objects.filter((each) => !isFresh(each) || hasName(each.value)).map(({ value }) => value);
    hasTwins = areThings(flow, lasting);
    if (hasTwins && lasting.length === objects.length) return doubting(byIdentity, 'twins');
  }
  const isShared = above.length > 0 && !objects.every(isFresh);
  const isLarge = isShared && (isRecursive || data.some(({ value, shape }) => isUnbounded(value, shape)));
  if (isRecursive || levels.length >= DEEPEST_KEY)
    return doubting<Plan>(
      { equality: 'structural', keys: values },
      change,
      isLarge && 'large',
      !isRecursive && 'untraced',
    );

  const draft = planForData(flow, data, levels);
  const plan = draft && { ...draft, keys: values };
  const usable = plan && objects.length < keys.length ? withoutInstance(plan) : plan;
  return usable && doubting(usable, change, hasTwins && 'twins', isLarge && 'large', !isTraced && 'untraced');
}

/** For keys whose fields cannot all be read: some are primitives, or their type does not promise the fields. */
export function withoutInstance(plan: Plan): Plan | undefined {
  if (plan.equality === 'structural') return plan;
  return plan.byDefault && { ...plan, equality: 'structural', isSlow: plan.byDefault === 'unhashed' };
}

interface Data {
  readonly value: AbstractValue;
  readonly shape: Shape;
}

function planForData(flow: Flow, data: readonly Data[], levels: Levels): Draft | undefined {
  const families = new Set(data.map(({ shape }) => shape.family).filter((family) => family !== 'parsed'));
  const instances = data.flatMap(({ value }) => (value.kind === 'instance' ? value : []));
  const [instance] = instances;
  const isOneKind = families.size <= 1 && (!instance || instances.length === data.length);
  if (instance && data.every(({ shape }) => shape.isValue)) {
    const fields = isOneKind ? fieldsOfEquals(flow, instance) : undefined;
    const isHashed = instances.every(({ type }) => flow.program.classes.has(type, 'hashCode'));
    return {
      equality: fields ? { fields: fields.map((field) => [field, 'identity']) } : 'structural',
      doubt: isOneKind ? undefined : 'unalike',
      byDefault: isHashed ? 'hashed' : 'unhashed',
      isSlow: !fields && !isHashed,
    };
  }
  if (instances.some((each) => hasHiddenState(flow, each) || hasOpenFields(flow, each))) return undefined;

  const lists = data.flatMap(({ shape }) => (shape.fields ? [shape.fields] : []));
  const common = lists[0]?.filter((field) => lists.every((list) => list.includes(field)));
  const isUniform = lists.every((list) => list.length === common?.length);
  const slots = common ?? [...new Set(data.flatMap(({ value, shape }) => slotsOf(value, shape)))];
  const values = data.map(({ value }) => value).filter((value) => !isParsed(value));
  const parts = slots.map((slot) => {
    const pointees = values.flatMap((value) => flow.parts(value, [slot]));
    const isStable = pointees.every(({ value }) => !isUnstable(value));
    const traced = planFor(flow, pointees, [...levels, values.slice(0, MOST_SITES)]);
    const isPrimitive = traced?.doubt === 'untraced' && values.every((value) => isPrimitivePart(flow, value, slot));
    const plan: Draft | undefined = isPrimitive ? { equality: 'structural' } : traced;
    return { slot, ...doubting<Draft>(plan ?? { equality: 'structural', doubt: 'untraced' }, !isStable && 'unstable') };
  });

  const whole = doubting<Draft>(
    { equality: 'structural', isSlow: parts.some(({ isSlow }) => isSlow) },
    !(isOneKind && isUniform) && 'unalike',
    ...parts.map(({ doubt }) => doubt),
  );
  if (!instance && isUniform && parts.every(({ equality }) => equality === 'structural')) return whole;
  // Only records can have their instance written out; a tuple's class instances are compared by reference anyway.
  if (!common) {
    const isSlow = parts.some((part) => part.isSlow === true || part.byDefault === 'unhashed');
    return doubting({ ...whole, isSlow }, !comparesPartsByReference(flow, values, parts) && 'unalike');
  }
  const order = fieldOrder(flow, data[0]?.value);
  const fields = parts
    .map(({ slot, equality }) => [slot, equality] as const)
    .sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
  return common.length > 0 ? { ...whole, equality: { fields } } : undefined;
}

function comparesPartsByReference(
  flow: Flow,
  tuples: readonly AbstractValue[],
  parts: readonly { slot: FieldName; equality: Equality }[],
): boolean {
  return parts.every(({ slot, equality }) => {
    const pointees = equality === 'structural' ? [] : tuples.flatMap((tuple) => flow.parts(tuple, [slot]));
    return pointees.every(
      ({ value }) => value.kind === 'instance' && (equality === 'identity' || shapeOf(flow, value)?.isValue),
    );
  });
}

function fieldOrder(flow: Flow, value: AbstractValue | undefined): (string | undefined)[] {
  if (value?.kind === 'instance') return [...fieldsOfInstance(flow, value).keys()];
  const node = value?.at.node;
  return node && ts.isObjectLiteralExpression(node) ? node.properties.map(({ name }) => name && nameOf(name)) : [];
}

/** A site's objects are much alike, whichever call they come from. */
function someOfEachSite(pointees: readonly Pointee[]): Pointee[] {
  const bySite = new Map<ts.Node, Pointee[]>();
  for (const pointee of pointees) append(bySite, pointee.value.at.node, pointee);
  return [...bySite.values()].flatMap((each) => each.slice(0, 16));
}

/** Whether a part comes from the same run as its key, and so is as new as the key. */
function isMadePerKey({ at }: AbstractValue, keys: readonly AbstractValue[]): boolean {
  const isInside = (key: AbstractValue): boolean =>
    ts.findAncestor(at.node, (each) => each === key.at.node) !== undefined;
  const isInSameRun = (key: AbstractValue): boolean =>
    key.at.context === at.context && (at.context.scope !== undefined || mayRepeat(at.node));
  return keys.some((key) => key.at.node !== at.node && (isInside(key) || isInSameRun(key)));
}

/** A counter, a clock or a random number makes every key different. */
function isUnstable({ at: { node } }: AbstractValue): boolean {
  // The counter of a loop comes to the same values again.
  if (!ts.isSourceFile(node) && ts.isForStatement(node.parent)) return false;
  return /^\+\+|\+\+$|^new Date\(\)|^Symbol\(|^(?:Date|performance)\.now\(|Math\.random\(|randomUUID\(/.test(
    ts.isSourceFile(node) || isFunction(node) ? '' : node.getText(),
  );
}

function isHidden(name: string, members: readonly Member[]): boolean {
  const hides = (member: Member): boolean =>
    hasModifier(member, ts.SyntaxKind.PrivateKeyword) || hasModifier(member, ts.SyntaxKind.ProtectedKeyword);
  return name.startsWith('#') || members.some(hides);
}

/** Private fields, closures over the constructor's arguments, and base classes that cannot be read. */
function hasHiddenState(flow: Flow, instance: Instance): boolean {
  const {
    escapes,
    program: { classes },
  } = flow;
  const holdsClosure = (member: Member): boolean => {
    const value = ts.isPropertyDeclaration(member)
      ? member.initializer
      : isAssignment(member.parent)
        ? member.parent.right
        : undefined;
    return value !== undefined && isFunction(unwrap(value));
  };
  const isRegistered = classes.lineageOf(instance.type).some((type) => escapes.ofThis(type) & Escape.captured);
  const fields = [...fieldsOfInstance(flow, instance)];
  return (
    isRegistered ||
    classes.foreignBaseOf(instance.type) !== undefined ||
    fields.some(([name, members]) => isHidden(name, members) || members.some(holdsClosure))
  );
}

/**
 * The public fields that an `equals` compares with `===`, if that is all it does. The default instance would honour
 * the method too, but with no `hashCode` it could only search one by one.
 */
function fieldsOfEquals(flow: Flow, instance: Instance): string[] | undefined {
  const { classes } = flow.program;
  const method = classes.membersOf(instance.type).get('equals')?.find(ts.isMethodDeclaration);
  const returns = method ? bodyOf(method).returns : [];
  const result = returns.at(-1);
  if (!result || !returns.slice(0, -1).every(followsTypeTest) || classes.has(instance.type, 'hashCode'))
    return undefined;

  const isConjunction = (node: ts.Node): boolean =>
    ts.isParenthesizedExpression(node) ||
    (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken);
  const terms = isConjunction(result)
    ? findAll(result, (node): node is ts.Expression => ts.isExpression(node) && !isConjunction(node), isConjunction)
    : [result];
  const declared = fieldsOfInstance(flow, instance);
  const fields = terms
    .filter((term) => !ts.isBinaryExpression(term) || term.operatorToken.kind !== ts.SyntaxKind.InstanceOfKeyword)
    .map(comparedField);
  const isPublic = (field: string | undefined): field is string =>
    field !== undefined && declared.has(field) && !isHidden(field, declared.get(field) ?? []);
  return fields.length > 0 && fields.every(isPublic) ? fields : undefined;
}

/** The `false` of `if (!(other instanceof Point)) return false`. */
function followsTypeTest(result: ts.Expression): boolean {
  const [guard, another] = lexicalGuardsOf(result);
  const test = guard && !another && !guard.outcome ? unwrap(guard.test) : undefined;
  return booleanOf(result) === false && test !== undefined && isBinary(test, ts.SyntaxKind.InstanceOfKeyword);
}

function comparedField(term: ts.Node): string | undefined {
  if (!ts.isBinaryExpression(term) || term.operatorToken.kind !== ts.SyntaxKind.EqualsEqualsEqualsToken)
    return undefined;
  const sides = [term.left, term.right].filter(ts.isPropertyAccessExpression);
  const [ours, theirs] = sides.sort((a) => (isThis(a.expression) ? -1 : 1));
  const isPair = ours && theirs && isThis(ours.expression) && ts.isIdentifier(theirs.expression);
  return isPair && ours.name.text === theirs.name.text ? ours.name.text : undefined;
}
