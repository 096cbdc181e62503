import ts from 'typescript';
import { dominates, lexicalGuardsOf } from '../../analysis/cfg/index.js';
import { mentionsOf } from '../../analysis/collections/scans/arrays.js';
import { effectsOf, isPure } from '../../analysis/effects/index.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import { isVariableRead } from '../../analysis/symbolic/capture.js';
import {
  contains,
  findAll,
  isAccess,
  isThis,
  isTyped,
  outermost,
  quote,
  scopeOf,
  unwrap,
} from '../../analysis/syntax/nodes.js';
import { isNewObject } from '../../analysis/syntax/patterns.js';
import type { ProgramIndex } from '../../analysis/syntax/program-index.js';
import { CAVEATS, type Obstacle } from './caveats.js';

const HOIST = 'put the key in a constant first';

/** Whether an expression means and costs the same in a callback that runs for each element, and keeps its type there. */
export function obstacleToClosure(flow: Flow, expression: ts.Expression): Obstacle | undefined {
  const narrowed = isTyped(expression)
    ? findAll(expression, ts.isExpression).find((part) => losesType(flow.program, part))
    : undefined;
  if (narrowed) {
    const why = `\`${quote(narrowed)}\` would lose its narrowed type in a callback`;
    return { why, how: HOIST, isFinal: true };
  }
  if (
    effectsOf(flow, expression).some(
      (each) => each.kind === 'write' || (each.kind === 'call' && each.call.summary?.mutates),
    )
  ) {
    const why = 'making the key changes something, and would do so for each element';
    return { why, how: HOIST, isFinal: true };
  }
  const isCheap = findAll(expression, ts.isCallOrNewExpression).length === 0 && isPure(flow, expression);
  return isCheap ? undefined : { why: CAVEATS.repeated };
}

/** In a callback the compiler forgets what tests have shown of a property, or of a variable that is assigned again. */
function losesType({ codebase, variables }: ProgramIndex, node: ts.Expression): boolean {
  const variable = ts.isIdentifier(node) && isVariableRead(node) ? variables.of(node) : undefined;
  const mayBeAssigned = variable && !(ts.getCombinedNodeFlags(variable.declaration) & ts.NodeFlags.Const);
  if (!mayBeAssigned && !isAccess(node)) return false;
  const checker = codebase.getTypeChecker();
  if (variable) {
    const { declaration } = variable;
    if (!ts.isVariableDeclaration(declaration) && !variables.isReassigned(variable)) return false;
    const isOpen = ts.isVariableDeclaration(declaration) && !declaration.type && !declaration.initializer;
    if (isOpen && !ts.isIterationStatement(declaration.parent.parent, false)) return true;
    return checker.getTypeAtLocation(node) !== checker.getTypeAtLocation(declaration);
  }
  const declared = isAccess(node) ? declaredTypeOfAccess(checker, node) : undefined;
  return declared !== undefined && !checker.isTypeAssignableTo(declared, checker.getTypeAtLocation(node));
}

function declaredTypeOfAccess(
  checker: ts.TypeChecker,
  node: ts.PropertyAccessExpression | ts.ElementAccessExpression,
): ts.Type | undefined {
  const symbol = checker.getSymbolAtLocation(ts.isPropertyAccessExpression(node) ? node : node.argumentExpression);
  const isMember = symbol && !(symbol.flags & ts.SymbolFlags.Variable);
  if (isMember) return checker.getTypeOfSymbol(symbol);
  const owner = checker.getTypeAtLocation(node.expression);
  return owner.getNumberIndexType() ?? owner.getStringIndexType();
}

/** Whether an expression that a search ran for each element cannot throw when there is none, as `guest.account.name` may. */
export function obstacleToEagerness(program: ProgramIndex, expression: ts.Node, search: ts.Node): Obstacle | undefined {
  const objects = findAll(expression, isAccess).flatMap((access) => (access.questionDotToken ? [] : access.expression));
  const absent = objects.find((object) => !ts.isOptionalChain(object) && mayBeAbsent(program, object, search));
  return absent && { why: `\`${quote(absent)}\` would be read even if the collection is empty, and may be absent` };
}

function mayBeAbsent(program: ProgramIndex, object: ts.Expression, search: ts.Node): boolean {
  const node = unwrap(object);
  const value = program.variables.constantOf(node);
  const isGlobal = ts.isIdentifier(node) && !program.variables.of(node);
  if (isThis(node) || isGlobal || isNewObject(value) || ts.isLiteralExpression(value) || ts.isTemplateExpression(value))
    return false;
  if (isTyped(node)) {
    const type = program.codebase.getTypeChecker().getTypeAtLocation(node);
    if (!(type.flags & ts.TypeFlags.Any)) return type !== type.getNonNullableType();
  }
  // Code that has read a property of it, or has tested it, has shown that it is there.
  const isShown = (mention: ts.Node): boolean => {
    const { parent } = outermost(mention);
    const isRead = isAccess(parent) && !parent.questionDotToken && unwrap(parent.expression) === mention;
    return isRead && scopeOf(mention) === scopeOf(search) && !contains(search, mention) && dominates(parent, search);
  };
  const mentions = mentionsOf(program, node);
  const isTested = lexicalGuardsOf(search).some(({ test, outcome }) => outcome && mentions.includes(test));
  return !isTested && !mentions.some(isShown);
}
