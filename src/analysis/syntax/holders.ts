import ts from 'typescript';
import { accessedName, chooser, isAccess, isAssignment, nameOf } from './nodes.js';

export type Holder = ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | ts.PropertyAssignment;

/** The declaration that an expression initialises, or the target that it is assigned to. */
export function holderOf(expression: ts.Node): Holder | ts.Expression | undefined {
  const { parent } = expression;
  if (isAssignment(parent) && parent.right === expression) return parent.left;
  const around = chooser(expression);
  if (around) return holderOf(around);
  return isHolder(parent) ? parent : undefined;
}

export function isHolder(node: ts.Node): node is Holder {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertyAssignment(node)
  );
}

export function holderName(expression: ts.Node): string | undefined {
  const holder = holderOf(expression);
  if (!holder) return undefined;
  return isAccess(holder) ? accessedName(holder) : nameOf(isHolder(holder) ? holder.name : holder);
}
