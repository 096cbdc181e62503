import ts from 'typescript';
import type { OwnKeySearch } from '../../analysis/checks/no-linear-lookup/index.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import { printAt } from '../../analysis/symbolic/index.js';
import { isTyped } from '../../analysis/syntax/nodes.js';
import { declaredTypeOf, isPrimitive } from '../../analysis/types/index.js';
import { combine, doubt, type Proposal } from '../proposal.js';
import { negate, rewriteExpression } from './rewrite.js';

/** Asks the object for the key. It is only a suggestion: the object also finds a number, and a key that is not enumerable. */
export function fixOwnKeySearch({ program }: Flow, { search, object, equation }: OwnKeySearch): Proposal | undefined {
  const { answer, equations, others, node } = search;
  const key = printAt(program, equation.needle, node);
  if (answer.kind !== 'presence' || equations.length + others.length > 1 || key === undefined) return undefined;
  if (ts.isSpreadElement(object) || (isTyped(node) && !isPrimitive(declaredTypeOf(program, equation.needle.node))))
    return undefined;
  // `Object.hasOwn` needs ES2022.
  const text = `Object.prototype.hasOwnProperty.call(${object.getText()}, ${key})`;
  return combine(
    rewriteExpression(answer.node, negate({ text, binds: 'call' }, answer.isNegated)),
    doubt('ownProperty'),
  );
}
