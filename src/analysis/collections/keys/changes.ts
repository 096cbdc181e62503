import ts from 'typescript';
import { lateWritesTo, writesTo } from '../../effects/writes.js';
import { sharesMemory } from '../../models/bytes.js';
import { leavesArgumentsAlone, standard } from '../../models/standard.js';
import type { Flow } from '../../pointsto/flow.js';
import type { UseEvent } from '../../pointsto/session.js';
import type { AbstractValue, Result } from '../../pointsto/values.js';
import { accessedName, isAccess, isFunction, outermost, placeOf, unwrap } from '../../syntax/nodes.js';
import { methodCall } from '../../syntax/patterns.js';
import { shapeOf, slotsOf } from '../shape.js';

const MOST_OBJECTS = 256;
const DEEPEST_PART = 3;

/** Whether any of some objects is seen to change after it is kept, or else is given to code that may change it. */
export function changeTo(flow: Flow, values: readonly AbstractValue[]): 'changes' | 'lent' | undefined {
  const distinct = [...new Map(values.map((value) => [wayTo(flow, value), value])).values()];
  if (distinct.length > MOST_OBJECTS) return 'changes';
  if (distinct.some((value) => lateWritesTo(flow, value).length > 0 || changesByView(flow, value))) return 'changes';
  return distinct.some((value) => flow.flowsTo(value).some(isLoan)) ? 'lent' : undefined;
}

/** Whether anything inside some objects changes, as in `query.tags.push(tag)`. */
export function changesInside(flow: Flow, values: readonly AbstractValue[], depth = 1): boolean {
  const parts = values
    .flatMap((value) => {
      const shape = shapeOf(flow, value);
      return shape ? slotsOf(value, shape).flatMap((slot) => flow.parts(value, [slot])) : [];
    })
    .map(({ value }) => value)
    .filter((value) => value.kind !== 'primitive' && value.kind !== 'function' && value.kind !== 'unknown');
  if (parts.length === 0) return false;
  return changeTo(flow, parts) === 'changes' || (depth < DEEPEST_PART && changesInside(flow, parts, depth + 1));
}

/** Literals that are written in calls of one method can be reached only through its receiver, so one answers for all. */
function wayTo(flow: Flow, value: AbstractValue): unknown {
  let [node, path] = [value.at.node, ''];
  for (; isLiteralPart(node.parent); node = node.parent)
    path += ts.isPropertyAssignment(node) ? `.${node.name.getText()}` : '[]';
  const { parent } = node;
  const receiver = ts.isCallOrNewExpression(parent) ? unwrap(parent.expression) : undefined;
  const name = receiver && isAccess(receiver) ? unwrap(receiver.expression) : undefined;
  const variable =
    name && ts.isIdentifier(name) && !value.at.context.call ? flow.program.variables.of(name) : undefined;
  const home = variable?.declaration;
  return home && receiver !== undefined ? `${placeOf(home)} ${String(home.pos)} ${receiver.getText()} ${path}` : value;
}

function isLiteralPart(node: ts.Node): boolean {
  return ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node) || ts.isPropertyAssignment(node);
}

/** `shuffle(key)`, `randomFillSync(key)` and lodash's `pull(key, item)`. */
function isLoan(event: UseEvent): boolean {
  if (event.kind === 'passed')
    return (
      event.port.root === 'argument' &&
      event.to.summary?.isImpure === true &&
      event.to.library !== standard &&
      !event.to.self &&
      !event.to.summary.hook
    );
  if (event.kind !== 'escaped' || event.path.length > 0 || isFunction(event.expr.node)) return false;
  const { node } = event.expr;
  if (!ts.isExpression(node)) return false;
  const { parent } = outermost(node);
  return ts.isCallOrNewExpression(parent) && !leavesArgumentsAlone(methodCall(parent)?.method);
}

/** Bytes also change through whatever shares their memory: the buffer that they were cut from, or a view of them. */
function changesByView(flow: Flow, bytes: AbstractValue): boolean {
  if (shapeOf(flow, bytes)?.family !== 'Bytes') return false;
  const sharing = new Set<AbstractValue>([bytes]);
  for (const value of sharing) {
    if (value.kind !== 'result' || value.type === undefined || sharing.size > MOST_OBJECTS) return true;
    if (value !== bytes && (writesTo(flow, value).length > 0 || flow.flowsTo(value).some(isLoan))) return true;
    const [source] = value.args;
    if (source && isAccess(source.node) && accessedName(source.node) === 'buffer') return true;
    if (value.self && isView(value)) for (const whole of flow.pointsTo(value.self)) sharing.add(whole.value);
    for (const event of flow.flowsTo(value)) {
      if (event.kind === 'passed' && event.port.root === 'this' && isView(event.to)) sharing.add(event.to);
      const access = event.kind === 'seen' ? event.expr.node.parent : undefined;
      if (access && isAccess(access) && accessedName(access) === 'buffer') return true;
    }
  }
  return false;
}

function isView({ call }: Result): boolean {
  return sharesMemory(call.method);
}
