import ts from 'typescript';
import { roleOf } from '../../flow/call.js';
import type { Flow } from '../../flow/flow.js';
import type { Ref } from '../../flow/frames.js';
import type { Result, Value } from '../../flow/values.js';
import { type Lifetime, traceLifetime, type Use } from '../../lifetime.js';
import { accessedName, contains, findAll, isAccess, isAssignment, nameOf, scopeOf } from '../../syntax/nodes.js';
import { loopAround } from '../../syntax/variables.js';
import { allDiffer, compareInstances } from '../compare.js';
import { type Founding, foundingsOf, instancesIn, isDefault, isKeyed, valuesOf } from '../foundings.js';
import { instancesAt } from '../instance.js';
import { keysIn } from '../strangers.js';
import { areAlternatives, branchesAround } from './contexts.js';
import { isChosen } from './copies.js';
import type { Lost } from './mismatch.js';
import { type Evidence, evidenceOfLoss } from './successors.js';

/** A new collection takes the place of others. */
interface Replacement {
  readonly at: Ref;
  /** The variable or property that is assigned, if it is written out. */
  readonly target: ts.Node | undefined;
  readonly previous: readonly Value[];
}

/** The collections that take this one's place in a variable, a field or a state, under another instance. */
export function replacementMismatches(flow: Flow, lifetime: Lifetime): Lost[] {
  return foundingsOf(flow, rivalsOf(flow, lifetime))
    .filter(({ call }) => call !== lifetime.made)
    .flatMap((other) => replacementsBy(flow, other.call).flatMap((replacement) => judge(flow, other, replacement)));
}

/** The other collections that come to a lifetime's uses, or are assigned to its variables. */
function rivalsOf(flow: Flow, { made, uses }: Lifetime): Value[] {
  const { variables } = flow.source;
  const assigned = flow.reach(made).flatMap((touch) => {
    const { parent } = touch.kind === 'seen' ? touch.ref.node : made.at.node;
    const variable = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && variables.of(parent.name);
    const writes = variable ? variables.referencesTo(variable).writes : [];
    return writes.flatMap((write) => (isAssignment(write.parent) ? made.at.frame.find(write.parent.right) : []));
  });
  const used = uses.flatMap(({ ref, row }) => (row?.key === undefined ? [] : ref));
  return [...used, ...assigned].flatMap((ref) => valuesOf(flow.origins(ref)));
}

/** Where the function that makes a collection, or gets it from a factory, puts it in the place of another. */
function replacementsBy(flow: Flow, made: Result): Replacement[] {
  const makers = [made.at.frame.scope, ...(made.at.frame.call ? [made.at.frame.call.site.frame.scope] : [])];
  return flow.reach(made).flatMap((touch) => {
    const isNew =
      touch.kind === 'seen' &&
      !touch.ref.isStage &&
      (makers.includes(touch.ref.frame.scope) || ts.isCallExpression(touch.ref.node));
    const found = isNew ? replacementAt(flow, touch.ref) : undefined;
    const previous = found?.previous.filter((value) => isKeyed(value) && !isSelf(value, made)) ?? [];
    return found && previous.length > 0 ? { ...found, previous } : [];
  });
}

/** One site makes two kinds of collection only when it is a factory's, and two different calls reach it. */
function isSelf(value: Value, made: Result): boolean {
  const [own, other] = [value, made].map(({ at }) => at.frame.call?.site.node);
  const isFactory = made.at.frame.scope !== undefined && !isStored(made.at.node);
  return value.at.node === made.at.node && (!isFactory || !own || !other || own === other);
}

function isStored({ parent }: ts.Node): boolean {
  return isAssignment(parent) || ts.isPropertyDeclaration(parent);
}

function replacementAt(flow: Flow, at: Ref): Replacement | undefined {
  const { node, frame } = at;
  const { parent } = node;
  if (isAssignment(parent)) {
    const isInitial = frame.scope !== undefined && ts.isClassLike(frame.scope);
    if (parent.right !== node || parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken || isInitial) return undefined;
    return { at, target: parent.left, previous: valuesOf(flow.origins(frame.ref(parent.left))) };
  }
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    const name = nameOf(parent.name) ?? '';
    const spreads = parent.parent.properties.filter(ts.isSpreadAssignment).filter(({ pos }) => pos < parent.pos);
    const previous = spreads.flatMap(({ expression }) => valuesOf(flow.origins(frame.ref(expression), [name])));
    return { at, target: undefined, previous };
  }
  const role = roleOf(flow.source, at);
  const targets = role && 'call' in role && role.as === 'argument' ? flow.targets(role.call.site) : [];
  const setter = targets.find((target) => target.kind === 'result' && target.name === 'react.State#()');
  return setter?.kind === 'result'
    ? { at, target: undefined, previous: valuesOf(flow.port(setter, 'this.0')) }
    : undefined;
}

function judge(flow: Flow, other: Founding, replacement: Replacement): Lost[] {
  const { previous, target } = replacement;
  const all = foundingsOf(flow, previous).filter(({ kind, call }) => kind !== 'own' && !isSelf(call, other.call));
  // Where the first collection is a placeholder, or code switches between two, no instance is the rule.
  const foundings = all.filter(({ kind, call }) => kind === 'passed' || replacementsBy(flow, call).length === 0);
  const candidates = other.kind === 'own' ? foundings : foundings.filter((founding) => !isDefault(founding));
  const [built] = candidates;
  if (
    !built ||
    (built.kind === 'passed') !== (other.kind === 'passed') ||
    isConfiguration(flow, built, other, replacement)
  )
    return [];

  const found =
    built.kind === 'passed' ? usedAsBefore(flow, other, candidates) : evidenceOfLoss(flow, other, previous, candidates);
  if (!found) return [];
  const certainty = isDefault(other) || !mayBeMeant(flow, built, other, replacement) ? found.certainty : 'likely';
  const [instance] = built.instances;
  const isExclusive =
    all.every(({ type }) => type === built.type) &&
    instancesIn(candidates).every((each) => instance && compareInstances(flow, instance, each) === 'same') &&
    candidates.length === foundings.length &&
    replacement.at.frame.scope === other.call.at.frame.scope;
  const holder = target && contains(replacement.at.node, other.call.at.node) ? target : undefined;
  const node = built.call.at.node === other.call.at.node ? replacement.at.node : other.call.at.node;
  return [{ kind: 'replaced', node, built, other, holder, isExclusive, ...found, certainty }];
}

/** `let seen = a; if (exact) seen = b` chooses the instance, and `if (!seen) seen = b` replaces nothing. */
function isConfiguration(flow: Flow, built: Founding, other: Founding, { at: { node }, target }: Replacement): boolean {
  const first = built.call.at.node;
  if (isChosen(other) || areAlternatives(first, node) || (target && isTestedForAbsence(target))) return true;
  const isBeside =
    first !== other.call.at.node && scopeOf(first) === scopeOf(node) && first.getSourceFile() === node.getSourceFile();
  if (!isBeside || loopAround(node, first)) return false;
  const isBetween = (use: Use): boolean =>
    use.row?.key !== undefined && use.node.pos > first.end && use.node.end < node.pos;
  const wasUsed = traceLifetime(flow, built.call, built.type).uses.some(isBetween);
  return !wasUsed || branchesAround(node).some((branch) => !contains(branch, first));
}

function isTestedForAbsence(target: ts.Node): boolean {
  const name = target.getText();
  const tests = new Set([
    `!${name}`,
    ...['undefined', 'null'].flatMap((none) => [`${name}==${none}`, `${name}===${none}`]),
  ]);
  return branchesAround(target).some(
    ({ parent }) => ts.isIfStatement(parent) && tests.has(parent.expression.getText().replace(/\s/g, '')),
  );
}

/** An instance that is spelled out is a decision when it is chosen, handed in, or used to file the old keys anew. */
function mayBeMeant(flow: Flow, built: Founding, other: Founding, { at, target }: Replacement): boolean {
  const { scope } = at.frame;
  if (!scope || scope === scopeOf(built.call.at.node) || branchesAround(at.node).length > 0) return true;
  const isParameter = (name: ts.Identifier): boolean => {
    const declaration = flow.source.variables.of(name)?.declaration;
    return declaration !== undefined && ts.isParameter(declaration) && declaration.parent === scope;
  };
  const isHandedIn = other.instances.some(
    ({ written }) => written?.frame.scope !== scope || findAll(written.node, ts.isIdentifier).some(isParameter),
  );
  const name = target && (isAccess(target) ? accessedName(target) : target.getText());
  const mentions = findAll(scope, ts.isMemberName).filter(({ text }) => text === name);
  return isHandedIn || mentions.length > 1;
}

/** An fp-ts collection's replacement is at odds with it only if it is then used under the old instance. */
function usedAsBefore(flow: Flow, other: Founding, built: readonly Founding[]): Evidence | undefined {
  const sample = (): Value[] => keysIn(flow, [other.call]);
  if (!allDiffer(flow, instancesIn(built), other.instances, sample)) return undefined;
  const use = traceLifetime(flow, other.call, other.type).uses.find(
    ({ call, row }) => call && row?.on !== 'ret' && allDiffer(flow, instancesAt(flow, call), other.instances, sample),
  );
  return use && { evidence: use.node, certainty: 'certain' };
}
