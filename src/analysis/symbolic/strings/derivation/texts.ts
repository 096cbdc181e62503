import ts from 'typescript';
import { operationNamed } from '../../../models/operations.js';
import type { Expr } from '../../../pointsto/contexts.js';
import { isAccess, parametersOf, unwrap } from '../../../syntax/nodes.js';
import { bodyOf } from '../../../syntax/syntax-index.js';
import { declaredTypeOf, isPrimitive } from '../../../types/index.js';
import { originalOf, variableOf } from '../sources.js';
import { operationNameOf } from './calls.js';
import type { Deriver } from './deriver.js';
import { COARSENING, type Derivation, linked, PART, type Step } from './links.js';

export const TO_STRING: Step = { kind: 'conversion', id: 'string' };
export const TO_NUMBER: Step = { kind: 'conversion', id: 'number' };

/** A template, a sum or another operator. Any other expression is a source. */
export function deriveText(deriver: Deriver, expr: Expr): Derivation[] {
  const { node, context } = expr;
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap(({ expression, literal }) => [context.expr(expression), literal.text]);
    return deriveJoined(deriver, expr, [node.head.text, ...spans]);
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.PlusToken) {
    return linked(expr, TO_NUMBER, deriver.derive(context.expr(node.operand)));
  }
  if (!ts.isBinaryExpression(node)) return [[{ expr }]];
  const operands = operandsOfSum(node).map((operand) => context.expr(operand));
  const isJoin =
    operands.length > 1 &&
    (operands.some((operand) => isText(deriver, operand)) || prefixesArgument(deriver, expr, operands));
  if (isJoin) return deriveJoined(deriver, expr, operands);
  // `Math.round(x * 10) / 10`.
  const left = ts.isCallExpression(node.left) ? operationNameOf(deriver.program, node.left.expression) : '';
  return linked(expr, operationNamed(left).effect === 'round' ? COARSENING : PART, []);
}

/** A fixed text, or a setting that starts as one, such as a prefix that a user may change. */
function isText(deriver: Deriver, expr: Expr): boolean {
  const declaration = variableOf(deriver.program, expr.node)?.declaration;
  const initial = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return (
    fixedTextOf(deriver, expr) !== undefined ||
    (initial !== undefined && ts.isStringLiteral(initial) && initial.text !== '')
  );
}

/** `return this.prefix + key`, as all that a function does to its first argument, with no sign of a number. */
function prefixesArgument(
  { program }: Deriver,
  { node, context: { scope, call } }: Expr,
  operands: readonly Expr[],
): boolean {
  const [prefix, key, more] = operands.map((each) => each.node);
  if (!prefix || !key || more || !scope || !call || !isAccess(prefix)) return false;
  const [parameter] = parametersOf(scope);
  const returns = bodyOf(scope).returns.map(unwrap);
  const isArgument = (each: ts.Node): boolean =>
    parameter !== undefined && variableOf(program, each)?.declaration === parameter;
  return (
    isArgument(key) &&
    returns.every((each) => each === node || isArgument(each)) &&
    ![prefix, key].some((each) => isPrimitive(declaredTypeOf(program, each), 'number'))
  );
}

function operandsOfSum(sum: ts.Node): ts.Node[] {
  const operands: ts.Node[] = [];
  let rest = sum;
  for (; ts.isBinaryExpression(rest) && rest.operatorToken.kind === ts.SyntaxKind.PlusToken; rest = rest.left) {
    operands.push(rest.right);
  }
  return [rest, ...operands.reverse()];
}

/** The text of a literal or of a constant. An argument is data, even if it is a literal. */
function fixedTextOf({ program }: Deriver, { node }: Expr): string | undefined {
  const resolved = ts.isStringLiteralLike(node) ? node : program.modules.resolve(node);
  return resolved && 'kind' in resolved && ts.isStringLiteralLike(resolved) ? resolved.text : undefined;
}

/** Fixed texts and expressions, one after another. */
export function deriveJoined(deriver: Deriver, expr: Expr, parts: readonly (string | Expr)[]): Derivation[] {
  const texts = [''];
  const inputs: Expr[] = [];
  for (const part of parts) {
    const piece = typeof part === 'string' ? part : (fixedTextOf(deriver, part) ?? part);
    if (typeof piece === 'string') texts.push((texts.pop() ?? '') + piece);
    else {
      inputs.push(piece);
      texts.push('');
    }
  }
  const id = JSON.stringify(texts);
  const isConversion = inputs.length === 1 && texts.join('') === '';
  if (inputs.length === 0) return linked(expr, PART, []);
  return inputs.flatMap((input, position) =>
    linked(expr, isConversion ? TO_STRING : { kind: 'template', id, texts, position }, deriver.derive(input)),
  );
}

/** The value of an argument that is a literal, or a constant that holds one. */
export function literalAt({ program }: Deriver, expr: Expr): ts.LiteralExpression | undefined {
  const node = unwrap(originalOf(program, expr).node);
  return ts.isLiteralExpression(node) ? node : undefined;
}
