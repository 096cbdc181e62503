import ts from 'typescript';
import type { Flow } from '../../flow/flow.js';
import type { Frame } from '../../flow/frames.js';
import type { Result } from '../../flow/values.js';
import { ELEMENT, portOf } from '../../libraries/ports.js';
import type { PortText } from '../../libraries/table.js';
import type { Lifetime } from '../../lifetime.js';
import { accessedName, isAccess, unwrap } from '../../syntax/nodes.js';
import { allDiffer, compareInstances } from '../compare.js';
import { type Founding, foundingsOf, instancesIn, isDefault, isKeyed, valuesOf } from '../foundings.js';
import { sourcesAt } from '../sources.js';
import { keysIn } from '../strangers.js';
import { areAlternatives, callIn, callsIn, inContexts, type Judgement } from './contexts.js';
import type { Lost } from './mismatch.js';
import { type Evidence, evidenceOfLoss } from './successors.js';

/** The names under which the tables create or fill a collection, without `new`. */
const FILLERS = /(?:Set|Map)$|^(?:add|tryAdd|set|into|fromIterable)$/;

/** The collections that are given this one's keys, and not its instance. */
export function copyMismatches(flow: Flow, { uses }: Lifetime): Lost[] {
  const reads = uses.filter(({ kind }) => kind === 'copy' || kind === 'iterate');
  const places = new Map(reads.map(({ ref }) => [ref.frame.ref(ref.frame.scope ?? ref.node.getSourceFile()), ref]));
  return [...places.values()].flatMap(({ frame, node }) =>
    callsIn(frame.scope, node.getSourceFile())
      .filter(mayFill)
      .flatMap((call) => flow.targets(frame.find(call)))
      .flatMap((call) =>
        call.kind === 'result' ? inContexts(flow, call.at.frame, (each) => filled(flow, each, call)) : [],
      ),
  );
}

function mayFill(call: ts.CallExpression | ts.NewExpression): boolean {
  const callee = unwrap(call.expression);
  const name = isAccess(callee) ? accessedName(callee) : ts.isIdentifier(callee) ? callee.text : undefined;
  return (call.arguments?.length ?? 0) > 0 && (ts.isNewExpression(call) || FILLERS.test(name ?? ''));
}

function filled(flow: Flow, frame: Frame, original: Result): Judgement<Lost> {
  const [call] = callIn(flow, frame, original);
  const write = call?.row?.uses?.find(({ kind }) => kind === 'write');
  if (!call || write?.key === undefined) return [];
  const isCreation = write.on === 'ret';
  const targets = foundingsOf(flow, isCreation ? [call] : valuesOf(flow.port(call, write.on ?? 'this')));
  const [other] = targets;
  if (!other || targets.length > 1 || !isDefault(other) || (isCreation && other.call !== call)) return [];

  const { collections } = sourcesAt(flow, call, portOf(write.key));
  const foundings = boundAmong(flow, collections, other);
  const [built] = foundings;
  // Moving keys one by one into another kind of collection is no copy.
  if (!built || (!isCreation && (built.type !== other.type || !isFilledOnce(other, call))) || isChosen(other))
    return [];
  const found =
    unitesSeveral(flow, call, collections, foundings, other) ?? evidenceOfLoss(flow, other, collections, foundings);
  if (!found) return instancesIn(foundings).length > 1 ? 'mixed' : [];

  const kind = isCreation ? 'copied' : 'refilled';
  const holder = isCreation ? holderIn(flow, call, collections) : undefined;
  const isExclusive = isCreation && takesOneKind(flow, call, write.key, built, other);
  return [{ kind, node: other.call.at.node, built, other, holder, isExclusive, ...found }];
}

/** What a copy is itself a source of, as in `this.tags = new Set(this.tags)`, does not count. */
function boundAmong(flow: Flow, sources: readonly Result[], copy: Founding): Founding[] {
  return foundingsOf(flow, sources).filter(({ kind, call }) => kind === 'bound' && call.at.node !== copy.call.at.node);
}

/** A collection that is made in the function that fills it is a copy. An older one has a purpose of its own. */
function isFilledOnce({ call: made }: Founding, fill: Result): boolean {
  const { scope } = made.at.frame;
  return made.args.length === 0 && callsIn(scope, made.at.node.getSourceFile()).some((call) => call === fill.at.node);
}

/** `exact ? new HashSet(tags) : new HashSet(tags, anyCase)` leaves the instance out on purpose. */
export function isChosen({ call: { at, args } }: Founding): boolean {
  return callsIn(at.frame.scope, at.node.getSourceFile()).some(
    (rival) =>
      ts.isNewExpression(rival) && (rival.arguments?.length ?? 0) > args.length && areAlternatives(rival, at.node),
  );
}

/** `new Set([...a, ...b])` keeps the twins that the two have in common, whatever is done with it afterwards. */
function unitesSeveral(
  flow: Flow,
  { args: [items], at }: Result,
  sources: readonly Result[],
  built: readonly Founding[],
  copy: Founding,
): Evidence | undefined {
  const list = items && flow.source.variables.constantOf(items.node);
  const isUnion = list && ts.isArrayLiteralExpression(list) && list.elements.filter(ts.isSpreadElement).length > 1;
  const matters =
    isUnion && sources.length > 1 && allDiffer(flow, instancesIn(built), copy.instances, () => keysIn(flow, sources));
  return matters ? { evidence: at.node, certainty: 'certain' } : undefined;
}

/** The expression in a constructor's argument that holds the source: the `a` of `a`, `[...a]` or `a.values()`. */
function holderIn(flow: Flow, { args: [items] }: Result, sources: readonly Result[]): ts.Node | undefined {
  const pending = items ? [items.node] : [];
  for (const each of pending) {
    const node = unwrap(each);
    const values = items && !ts.isSpreadElement(node) ? valuesOf(flow.origins(items.frame.ref(node))) : [];
    if (values.some((value) => isKeyed(value) && sources.includes(value))) return each;
    if (ts.isArrayLiteralExpression(node)) pending.push(...node.elements.filter(ts.isSpreadElement));
    else if (ts.isSpreadElement(node)) pending.push(node.expression);
    else if (ts.isCallExpression(node) && isAccess(node.expression))
      pending.push(node.expression.expression, ...node.arguments.slice(0, 1));
  }
  return undefined;
}

/** Whether no caller brings the copy a source of another type, or one with another instance. */
function takesOneKind(flow: Flow, call: Result, key: PortText, built: Founding, copy: Founding): boolean {
  const [open] = callIn(flow, flow.ref(call.at.node).frame, call);
  const [instance] = built.instances;
  if (!open || !instance) return false;
  const { collections, others } = sourcesAt(flow, open, portOf(key));
  const foundings = foundingsOf(flow, collections).filter((each) => each.call.at.node !== copy.call.at.node);
  return (
    others.every(({ path }) => path[0] !== ELEMENT) &&
    foundings.every(({ type }) => type === built.type) &&
    instancesIn(foundings).every((other) => compareInstances(flow, instance, other) === 'same')
  );
}
