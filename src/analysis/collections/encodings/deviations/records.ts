import ts from 'typescript';
import { reachingDefinitions } from '../../../cfg/index.js';
import { callAt } from '../../../pointsto/call.js';
import type { Context } from '../../../pointsto/contexts.js';
import type { Flow } from '../../../pointsto/flow.js';
import { type Derivation, deriverOf, runOf, sourceOf, stepsOf, variableOf } from '../../../symbolic/strings/index.js';
import { accessedName, isAccess, outermost, parametersOf, type Scope, unwrap } from '../../../syntax/nodes.js';
import type { ProgramIndex } from '../../../syntax/program-index.js';
import { alternativesOf, declaredTypeOf, isAlways, isPrimitive } from '../../../types/index.js';
import { outcomeBefore } from '../outcomes.js';
import type { Deviation } from './deviation.js';
import { isTypeTested } from './excuses.js';
import type { FormedKey, Keys } from './formed-keys.js';
import { literalOf, ownerLinksOf, shareValue, valueLinksOf } from './stances.js';

/** The keys that are a whole record where the other side has its id: `online.add(user.id)` and `online.has(user)`. */
export function recordsIn(flow: Flow, { reads, writes, isTraced }: Keys): Deviation[] {
  const isData = ({ derivations }: FormedKey) => derivations.some((each) => literalOf(each) === undefined);
  const [lookups, stores] = [reads.filter(isData), writes.filter(isData)];
  // What a function stores once its lookup has missed says most about what it was looking for.
  const storesFor = ({ site }: FormedKey): FormedKey[] => {
    const guarded = stores.filter((store) => outcomeBefore(flow.program, store.site, site) === 'miss');
    return guarded.length > 0 ? guarded : stores;
  };
  const found = lookups.flatMap((key) => judge(flow, key, storesFor(key)));
  // IndexedDB's `put` and `add` take a whole record, and find its key themselves.
  const isKeyed = ({ site }: FormedKey): boolean => isTraced || !ts.isCallExpression(site) || site.arguments.length > 1;
  return found.length > 0 ? found : stores.filter(isKeyed).flatMap((key) => judge(flow, key, lookups));
}

function judge(flow: Flow, key: FormedKey, others: readonly FormedKey[]): Deviation[] {
  const { program } = flow;
  const [own, another] = key.derivations;
  // What an unseen function gives may be a record, if the code reads its fields.
  const isGiven = own && stepsOf(own)[0]?.kind === 'call' && fieldsReadFrom(program, key.node).size > 0;
  if (!own || others.length === 0 || (!isGiven && (another ?? stepsOf(own).length > 0))) return [];
  if (others.some(({ node }) => isDeclaredRecord(program, node))) return [];
  if (!others.every(({ derivations }) => derivations.some((each) => fieldOf(each) !== undefined)))
    return byBuilder(flow, key, others);
  const links = valueLinksOf(own);
  // What an unseen function makes of a field may be a record in its turn.
  const isOfField = (derivation: Derivation): boolean =>
    stepsOf(derivation).every((step) => step.kind !== 'call' || step.mayEncode);
  const pairs = others.flatMap((model) =>
    model.derivations.filter(isOfField).map((derivation) => ({ model, derivation })),
  );
  if (pairs.some(({ derivation }) => fieldOf(own) !== undefined && fieldOf(derivation) === fieldOf(own))) return [];
  if (mayBePrimitive(program, key.node) || isTypeTested(program, links)) return [];

  const fieldsRead = fieldsReadFrom(program, key.node);
  const tied = pairs.find(
    ({ derivation }) => fieldsRead.has(fieldOf(derivation)) || shareValue(program, links, ownerLinksOf(derivation)),
  );
  const isObject = isDeclaredRecord(program, key.node);
  const { model, derivation } =
    tied ?? (isObject ? pairs.find((pair) => hasField(program, key.node, fieldOf(pair.derivation))) : undefined) ?? {};
  const source = derivation && sourceOf(derivation);
  if (!model || !derivation || !source?.step) return byBuilder(flow, key, others);
  const type = declaredTypeOf(program, source.expr.node);
  const isKnownPrimitive = isPrimitive(type) || stepsOf(derivation).length > 0;
  if (!isKnownPrimitive && type.kind !== 'unknown') return [];

  return [
    {
      kind: 'record',
      key,
      model,
      derivation,
      level: 'probable',

      ...(!isKnownPrimitive && { trusts: source.step }),
    },
  ];
}

function fieldOf(derivation: Derivation): string | undefined {
  const step = sourceOf(derivation)?.step;
  return step?.kind === 'field' ? step.id : undefined;
}

function hasField(program: ProgramIndex, record: ts.Node, field: string | undefined): boolean {
  return field !== undefined && isPrimitive(declaredTypeOf(program, record, [field]));
}

function isDeclaredRecord(program: ProgramIndex, node: ts.Node): boolean {
  return isAlways(declaredTypeOf(program, node), ({ kind }) => kind === 'object');
}

/** Whether a function takes its argument apart, rather than using it as an index of something else. */
function readsItsArgument(program: ProgramIndex, builder: Scope): boolean {
  const [parameter] = parametersOf(builder);
  return (
    parameter !== undefined && (!ts.isIdentifier(parameter.name) || fieldsReadFrom(program, parameter.name).size > 0)
  );
}

function mayBePrimitive(program: ProgramIndex, node: ts.Node): boolean {
  return alternativesOf(declaredTypeOf(program, node)).some(({ kind }) => kind === 'primitive');
}

function usesOf(program: ProgramIndex, node: ts.Node): ts.Node[] {
  const variable = variableOf(program, unwrap(node));
  const name = unwrap(node);
  if (variable?.declarations.length !== 1 || !ts.isIdentifier(name)) return [];
  const { variables } = program;
  const [definition, another] =
    variables.isReassigned(variable) && !ts.isParameter(name.parent) ? reachingDefinitions(variables, name) : [];
  if (variables.isReassigned(variable) && (!definition || another)) return [];
  const seesSame = (read: ts.Identifier): boolean =>
    !definition || reachingDefinitions(variables, read).every((each) => each === definition);
  return variables.referencesTo(variable).reads.filter(seesSame).map(outermost);
}

function fieldsReadFrom(program: ProgramIndex, node: ts.Node): Set<string | undefined> {
  const names = usesOf(program, node).flatMap((use) =>
    isAccess(use.parent) && use.parent.expression === use ? (accessedName(use.parent) ?? []) : [],
  );
  return new Set(names.filter((name) => !(name in String.prototype)));
}

/** A value that is given to the function which builds the other side's keys from records is a record, not a key. */
function byBuilder(flow: Flow, key: FormedKey, others: readonly FormedKey[]): Deviation[] {
  const { program } = flow;
  const [model] = others;
  const calls = usesOf(program, key.node)
    .map(({ parent }) => parent)
    .filter(ts.isCallExpression);
  for (const call of calls.filter((each) => each !== key.site && each.arguments.length === 1)) {
    const builder = runOf(program, callAt(flow.expr(call)))?.scope;
    const derivations = builder ? deriverOf(program).derive(flow.expr(call)) : [];
    const [derivation] = derivations;
    const step = derivation && sourceOf(derivation)?.step;
    const readsFields = derivations.every(
      (each) => fieldOf(each) !== undefined && sourceOf(each)?.expr.context.scope === builder,
    );
    if (!model || !builder || !derivation || !step || !readsFields || !readsItsArgument(program, builder)) continue;
    if (mayBePrimitive(program, key.node) || !others.every((other) => isBuiltBy(flow, other, builder))) continue;
    return [
      {
        kind: 'record',
        key,
        model,
        derivation,
        level: 'probable',
        ...(stepsOf(derivation).length === 0 && { trusts: step }),
      },
    ];
  }
  return [];
}

function isBuiltBy(flow: Flow, { node, derivations }: FormedKey, builder: Scope): boolean {
  const isInside = (context: Context): boolean => context.scope === builder;
  if (derivations.some((each) => each.some(({ expr }) => isInside(expr.context)))) return true;
  return flow.pointsTo(flow.expr(node)).some(({ value }) => isInside(value.at.context));
}
