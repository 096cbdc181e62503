import ts from 'typescript';
import { writesTo } from '../../effects/index.js';
import { keepsHoles } from '../../models/arrays.js';
import type { Flow } from '../../pointsto/flow.js';
import { typeOf } from '../../pointsto/targets.js';
import type { AbstractValue } from '../../pointsto/values.js';
import { accessedName, isAccess, isAssignment, isWritten, outermost } from '../../syntax/nodes.js';
import { methodCall, numberOf } from '../../syntax/patterns.js';
import { mentionsOf } from './arrays.js';

/**
 * Whether an expression is certain to be an array, not a typed array or a look-alike, and is not seen to get holes.
 * `filter` and `forEach` skip a hole, while a set reads it as `undefined`.
 */
export function isDenseArray(flow: Flow, expression: ts.Expression): boolean {
  if (mayHaveHoles(flow, expression)) return false;
  const checker = flow.program.codebase.getTypeChecker();
  const type = checker.getTypeAtLocation(expression);
  if (!(type.flags & ts.TypeFlags.Any)) {
    const types = type.isUnion() ? type.types : [type];
    return types.every((each) => checker.isArrayType(each) || checker.isTupleType(each));
  }
  const pointees = flow.pointsTo(flow.expr(expression));
  return pointees.length > 0 && pointees.every(({ value }) => typeOf(value) === 'Array');
}

function mayHaveHoles(flow: Flow, expression: ts.Expression): boolean {
  const sources = new Set([flow.expr(expression)]);
  for (const source of sources) {
    // An array from unseen code has no writes in the flow, but its name may have.
    if (mentionsOf(flow.program, source.node).some((name) => makesHole(outermost(name).parent))) return true;
    for (const { value } of flow.pointsTo(source)) {
      if (startsWithHoles(value)) return true;
      if (typeOf(value) === 'Array' && writesTo(flow, value).some(({ node }) => makesHole(node))) return true;
      if (value.kind !== 'result' || !value.self || !keepsHoles(value.call.method)) continue;
      for (const each of [value.self, ...(value.call.method === 'concat' ? value.args : [])]) sources.add(each);
    }
  }
  return false;
}

function startsWithHoles(value: AbstractValue): boolean {
  const { node } = value.at;
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(ts.isOmittedExpression);
  if (value.kind !== 'result' || value.name !== 'Array' || value.args.length !== 1) return false;
  const filling = methodCall(outermost(node).parent.parent);
  return filling?.method !== 'fill' || filling.args.length !== 1;
}

/** `delete list[i]`, `list.length = n`, and `list[i] = item` unless it appends. */
function makesHole(access: ts.Node): boolean {
  if (!isAccess(access)) return false;
  const { parent } = outermost(access);
  if (ts.isDeleteExpression(parent)) return true;
  if (!isWritten(access)) return false;
  if (accessedName(access) === 'length') return !isAssignment(parent) || numberOf(parent.right) !== 0;
  if (!ts.isElementAccessExpression(access)) return false;
  const index = access.argumentExpression;
  return !(isAccess(index) && accessedName(index) === 'length') && numberOf(index) !== 0;
}
