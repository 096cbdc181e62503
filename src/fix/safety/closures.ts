import ts from 'typescript';
import { isPure } from '../../analysis/effects/index.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import { isVariableRead } from '../../analysis/symbolic/capture.js';
import { findAll, isAccess, isTyped, quote } from '../../analysis/syntax/nodes.js';
import type { ProgramIndex } from '../../analysis/syntax/program-index.js';
import { CAVEATS, type Obstacle } from './caveats.js';

/** Whether an expression means and costs the same in a callback that runs for each element, and keeps its type there. */
export function obstacleToClosure(flow: Flow, expression: ts.Expression): Obstacle | undefined {
  const narrowed = isTyped(expression)
    ? findAll(expression, ts.isExpression).find((part) => losesType(flow.program, part))
    : undefined;
  if (narrowed) {
    const why = `\`${quote(narrowed)}\` would lose its narrowed type in a callback`;
    return { why, how: 'put the key in a constant first', isFinal: true };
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
