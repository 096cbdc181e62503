import ts from 'typescript';
import { summaryIn } from '../../models/index.js';
import { ANY_PROPERTY, ELEMENT, type FieldName } from '../../models/ports.js';
import { USUAL_METHODS } from '../../models/standard.js';
import { type Flow, isFresh } from '../../pointsto/flow.js';
import type { AbstractValue, Pointee } from '../../pointsto/values.js';
import { accessedName, callOf, isAccess, isTyped } from '../../syntax/nodes.js';
import { declaredTypeOf, hasPrimitiveType, isAlways, isObjectType, isPlainlyPrimitive } from '../../types/index.js';
import { isParsed } from '../parsed.js';
import { type Shape, shapeOf, slotsOf } from '../shape.js';
import { isUntraced } from './accesses.js';

/** An unknown key may be anything. An unknown part of a key is trusted unless there is a sign that it is an object. */
export function isComparable(flow: Flow, key: Pointee, isPart: boolean): boolean {
  const { value } = key;
  if (isParsed(value) || shapeOf(flow, value)) return true;
  if (value.kind === 'function')
    return !isPart || !ts.isExpression(value.at.node) || !ts.isPropertyAssignment(value.at.node.parent);
  if (!isUntraced(value)) return !isFresh(key);
  const { node } = value.at;
  if (!isPart || isPlainlyPrimitive(flow.program, node)) return isPart;
  // The default instance knows the modelled types. With no types, any other `new` still makes an object that cannot be read.
  const declared = declaredTypeOf(flow.program, node);
  if (isAlways(declared, ({ kind }) => kind === 'value'))
    return isAlways(declared, (each) => each.kind === 'value' && !each.model.isMutable);
  if (ts.isNewExpression(node) || hasFieldsRead(flow, node)) return false;
  const type = flow.program.codebase.getTypeChecker().getTypeAtLocation(value.at.node);
  return !isObjectType(type) || type.getCallSignatures().length > 0;
}

/** `node.children` shows that the untyped parameter `node` is no primitive. */
function hasFieldsRead({ program: { variables } }: Flow, node: ts.Node): boolean {
  const name = ts.isParameter(node) || ts.isBindingElement(node) || ts.isVariableDeclaration(node) ? node.name : node;
  const variable = ts.isIdentifier(name) ? variables.of(name) : undefined;
  return (variable ? variables.referencesTo(variable).reads : []).some((read) => {
    const { parent } = read;
    if (!isAccess(parent) || parent.expression !== read) return false;
    const field = accessedName(parent) ?? 'length';
    return callOf(parent)
      ? !summaryIn(USUAL_METHODS, field) && !/^(?:slice|includes|indexOf|at|concat)$/.test(field)
      : field !== 'length';
  });
}

/** Whether the compiler knows a part of a literal to be a primitive, wherever it comes from. */
export function isPrimitivePart({ program }: Flow, { at: { node } }: AbstractValue, slot: FieldName): boolean {
  if (!isTyped(node)) return false;
  const part = ts.isObjectLiteralExpression(node)
    ? node.properties.find(({ name }) => name && ts.isIdentifier(name) && name.text === slot)?.name
    : ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isSpreadElement)
      ? node.elements[Number(slot)]
      : undefined;
  return part !== undefined && hasPrimitiveType(program, part);
}

/** A list or a table of any size. To hash one that many keys share would cost more than it did to make the key. */
export function isUnbounded(value: AbstractValue, shape: Shape): boolean {
  return slotsOf(value, shape).some((slot) => slot === ELEMENT || slot === ANY_PROPERTY);
}
