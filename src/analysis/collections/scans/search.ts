import ts from 'typescript';
import { dottedName, libraryOf } from '../../models/index.js';
import type { Flow } from '../../pointsto/flow.js';
import {
  ALWAYS,
  both,
  boundTerm,
  declare,
  emptyEnvironment,
  type Environment,
  environmentIn,
  type Equation,
  fieldTerm,
  type Match,
  matchOf,
  matchOfBody,
  Subject,
  termOf,
  valueAt,
} from '../../symbolic/index.js';
import { type Foreign, isForeign } from '../../syntax/modules.js';
import { type FunctionNode, isAssignment, nameOf, parametersOf, unwrap } from '../../syntax/nodes.js';
import {
  booleanOf,
  expressionOf,
  functionAt,
  isBinary,
  isNot,
  isSameVariable,
  methodCall,
  type MethodCall,
  numberOf,
  resultOf,
  returnedBy,
  statementsOf,
} from '../../syntax/patterns.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { type Answer, answerOf, type Yield } from './answer.js';
import { enter, type Iteration, iterationOfCall, iterationOfLoop, projectionOf } from './iteration.js';

/** What a loop does with the element that it was looking for. */
export interface Action {
  readonly kind: 'action';
  readonly node: ts.Node;
  readonly iteration: Iteration;
  readonly statements: readonly ts.Node[];
  /** The environment that the statements see. */
  readonly environment: Environment;
  /** The variable that it sets, if it does nothing else. */
  readonly flag?: { readonly name: ts.Identifier; readonly value: boolean };
}

/** Code that goes through a sequence to find the elements that match. */
export interface Search extends Match {
  readonly node: ts.Node;
  readonly source: ts.Expression;
  /** The array method, or `for`. */
  readonly method: string;
  readonly answer: Answer | Action;
  /** The code that runs for each element. */
  readonly repeated: readonly ts.Node[];
  /** Where it starts, if not at the beginning. */
  readonly from?: ts.Expression;
  /** The search is all that a helper or a library function does. */
  readonly isDelegated?: boolean;
}

const BY_VALUE = new Map<string, Yield>([
  ['includes', 'boolean'],
  ['indexOf', 'index'],
  ['lastIndexOf', 'index'],
]);

const BY_PREDICATE = new Map<string, Yield>([
  ['some', 'boolean'],
  ['every', 'boolean'],
  ['find', 'element'],
  ['findLast', 'element'],
  ['findIndex', 'index'],
  ['findLastIndex', 'index'],
  ['filter', 'matches'],
]);

export const SEARCHING_METHODS: readonly string[] = [...BY_VALUE.keys(), ...BY_PREDICATE.keys(), 'forEach', 'reduce'];

/** What a searching method returns. */
export function yieldOf(method: string): Yield | undefined {
  return BY_VALUE.get(method) ?? BY_PREDICATE.get(method);
}

export function searchOfCall(flow: Flow, call: MethodCall, around = emptyEnvironment(flow)): Search | undefined {
  const { node, receiver: source, method, args } = call;
  const { variables } = flow.program;
  const [first, second] = args;
  if (!first || args.some(ts.isSpreadElement)) return undefined;

  const byValue = BY_VALUE.get(method);
  if (byValue) {
    const operator = method === 'includes' ? 'includes' : '===';
    const equation = { element: boundTerm(Subject.element, source), needle: termOf(first, around), operator } as const;
    const from = numberOf(second) === 0 && method !== 'lastIndexOf' ? undefined : second;
    const answer = answerOf(variables, node, byValue);
    return { node, source, method, equations: [equation], others: [], answer, repeated: [], from };
  }

  const iteration = SEARCHING_METHODS.includes(method) ? iterationOfCall(flow.program, call) : undefined;
  if (!iteration) return undefined;
  if (method === 'forEach') return second ? undefined : searchOfIteration(iteration, method, around);
  const environment = enter(iteration, 'inner', around);
  if (!environment) return undefined;
  const common = {
    node,
    source,
    method,
    repeated: [iteration.body, ...(iteration.factory?.args ?? [])],
    isDelegated: environment !== around && environment.isInHelper,
  };
  if (method === 'reduce') {
    const fold = iteration.callback && second && foldOf(flow, iteration.callback, second, environment);
    return fold?.match.equations.length
      ? { ...common, ...fold.match, answer: answerOf(variables, node, fold.yields) }
      : undefined;
  }
  const yields = BY_PREDICATE.get(method);
  const match = second ? undefined : matchOfBody(iteration.body, method !== 'every', environment);
  if (!yields || !match?.equations.length) return undefined;
  return { ...common, ...match, answer: answerOf(variables, node, yields, method === 'every') };
}

/** `items.map(keyOf).includes(key)` as a search of `items`. Any other search stays as it is. */
export function throughMap(flow: Flow, search: Search | undefined): Search | undefined {
  const call = search && BY_VALUE.has(search.method) ? methodCall(search.source) : undefined;
  const mapping = call?.method === 'map' ? iterationOfCall(flow.program, call) : undefined;
  const element = projectionOf(flow, mapping);
  const result = mapping?.callback && resultOf(mapping.callback);
  if (!search || !mapping || !element || !result) return search;
  const equations = search.equations.map((equation) => ({ ...equation, element }));
  return { ...search, source: mapping.source, equations, repeated: [result] };
}

/** `(found, each) => found || test`, from `false`, or `(count, each) => (test ? count + 1 : count)`, from 0. */
function foldOf(
  flow: Flow,
  callback: FunctionNode,
  initial: ts.Expression,
  environment: Environment,
): { readonly match: Match; readonly yields: Yield } | undefined {
  const total = parametersOf(callback)[0]?.name;
  const result = resultOf(callback);
  if (!result || total === undefined) return undefined;
  const node = unwrap(result);
  if (booleanOf(initial) === false) {
    const test = disjunctOf(flow, node, total);
    return test && { match: matchOf(test, true, environment), yields: 'boolean' };
  }
  const isTotal = (each: ts.Node): boolean => isSameVariable(flow.program, each, total);
  const isSum = isBinary(node, ts.SyntaxKind.PlusToken) && isTotal(node.left);
  const choice = isSum ? unwrap(node.right) : node;
  if (numberOf(initial) !== 0 || !ts.isConditionalExpression(choice)) return undefined;
  const { whenTrue, whenFalse } = choice;
  const addsOne = isSum
    ? numberOf(whenTrue) === 1 && numberOf(whenFalse) === 0
    : isSuccessorOf(flow.program, whenTrue, total) && isTotal(whenFalse);
  if (!addsOne) return undefined;
  return { match: matchOf(choice.condition, true, environment), yields: 'count' };
}

/** `name + 1` or `1 + name`. */
export function isSuccessorOf(program: ProgramIndex, expression: ts.Node, name: ts.Node): boolean {
  const node = unwrap(expression);
  const sides = isBinary(node, ts.SyntaxKind.PlusToken) ? [node.left, node.right] : [];
  return sides.some((side) => numberOf(side) === 1) && sides.some((side) => isSameVariable(program, side, name));
}

/** The `test` of `name || test`. */
function disjunctOf({ program }: Flow, node: ts.Node, name: ts.Node): ts.Expression | undefined {
  if (!isBinary(node, ts.SyntaxKind.BarBarToken)) return undefined;
  if (isSameVariable(program, node.left, name)) return node.right;
  return isSameVariable(program, node.right, name) ? node.left : undefined;
}

export function searchOfLoop(flow: Flow, loop: ts.Node, around = emptyEnvironment(flow)): Search | undefined {
  const iteration = iterationOfLoop(flow, loop);
  return iteration && searchOfIteration(iteration, 'for', around);
}

/** A loop is a search if everything that it does is under one condition. */
function searchOfIteration(iteration: Iteration, method: string, around: Environment): Search | undefined {
  const { node, source, body, callback } = iteration;
  const all = statementsOf(body).filter((statement) => statement !== iteration.stepping?.advance);
  const opening = all.find((statement) => !ts.isVariableStatement(statement));
  if (!opening || !(ts.isIfStatement(opening) || ts.isBinaryExpression(expressionOf(opening)))) return undefined;

  let environment = enter(iteration, 'inner', around);
  const repeated: ts.Node[] = [];
  let match = ALWAYS;
  let statements: readonly ts.Node[] = all;
  let flag: Action['flag'];
  const require = (condition: ts.Node, outcome: boolean, next: readonly ts.Node[]): void => {
    if (environment) match = both(match, matchOf(condition, outcome, environment));
    repeated.push(condition);
    statements = next;
  };
  while (environment && match.equations.length === 0) {
    const [first, ...rest] = statements;
    if (!first) return undefined;
    const expression = expressionOf(first);
    if (ts.isVariableStatement(first)) {
      environment = declare(environment, first);
      repeated.push(first);
      statements = rest;
    } else if (ts.isIfStatement(first) && !first.elseStatement) {
      if (skips(first.thenStatement, callback !== undefined)) require(first.expression, false, rest);
      else if (rest.length === 0) require(first.expression, true, statementsOf(first.thenStatement));
      else return undefined;
    } else if (rest.length > 0) return undefined;
    else if (isBinary(expression, ts.SyntaxKind.AmpersandAmpersandToken))
      require(expression.left, true, [expression.right]);
    else if (isAssignment(expression) && ts.isIdentifier(expression.left)) {
      const { left, right, operatorToken } = expression;
      const isPlain = operatorToken.kind === ts.SyntaxKind.EqualsToken;
      const test = isPlain ? disjunctOf(around.flow, unwrap(right), left) : right;
      if (!test || !(isPlain || operatorToken.kind === ts.SyntaxKind.BarBarEqualsToken)) return undefined;
      flag = { name: left, value: true };
      require(test, true, []);
    } else return undefined;
  }
  if (!environment) return undefined;
  const answer: Action = { kind: 'action', node, iteration, statements, environment, flag: flag ?? flagOf(statements) };
  return { ...match, node, source, method, answer, repeated, isDelegated: environment.isInHelper };
}

/** Whether a statement only moves on to the next element. */
function skips(statement: ts.Node, isCallback: boolean): boolean {
  const [only, more] = statementsOf(statement);
  if (!only || more) return false;
  return isCallback ? ts.isReturnStatement(only) && !only.expression : ts.isContinueStatement(only) && !only.label;
}

function flagOf([first, second, third]: readonly ts.Node[]): Action['flag'] {
  const assignment = first && expressionOf(first);
  if (!assignment || third || (second && !(ts.isBreakStatement(second) && !second.label))) return undefined;
  if (!isBinary(assignment, ts.SyntaxKind.EqualsToken) || !ts.isIdentifier(assignment.left)) return undefined;
  const value = booleanOf(assignment.right);
  return value === undefined ? undefined : { name: assignment.left, value };
}

/** The method of arrays that a library function applies to its first argument. */
export function arrayMethodOf(callee: Foreign): string | undefined {
  return libraryOf(callee.specifier)?.mirrorsArrayMethods ? dottedName(callee) : undefined;
}

/** `contains(items, item)`, where the function is a library's or does nothing but search. */
export function searchOfHelper(
  flow: Flow,
  node: ts.CallExpression,
  around = emptyEnvironment(flow),
): Search | undefined {
  const resolved = flow.program.modules.resolve(node.expression);
  const [receiver, ...args] = node.arguments;
  if (isForeign(resolved)) {
    const method = arrayMethodOf(resolved);
    const call =
      receiver && method !== undefined && method !== 'forEach' ? { node, receiver, method, args } : undefined;
    const search = call && (searchByExample(call, around) ?? searchOfCall(flow, call, around));
    return search ? { ...search, isDelegated: true } : undefined;
  }
  const helper = functionAt(flow.program, node.expression);
  const environment = helper && environmentIn(helper, node, around);
  const inner = environment && presenceSearchIn(flow, helper, environment);
  const sourceNode = inner && termOf(inner.search.source, environment).node;
  const source = node.arguments.find((argument) => unwrap(argument) === sourceNode);
  if (!inner || !source) return undefined;
  const answer = answerOf(flow.program.variables, node, 'boolean', inner.isNegated);
  return { ...inner.search, node, source, answer, isDelegated: true };
}

/** `find(users, { id })`, where an object stands for a predicate on its fields. */
function searchByExample(
  { node, receiver: source, method, args: [example] }: MethodCall,
  around: Environment,
): Search | undefined {
  const yields = method === 'every' ? undefined : BY_PREDICATE.get(method);
  if (!yields || !example || !ts.isObjectLiteralExpression(example)) return undefined;
  const [element, wanted] = [boundTerm(Subject.element, source), termOf(example, around)];
  const equations = example.properties.flatMap(({ name }): Equation | [] => {
    const field = name && nameOf(name);
    const needle = field === undefined ? undefined : valueAt(wanted, [field]);
    // A nested object is an example in its turn.
    if (field === undefined || !needle || ts.isObjectLiteralExpression(needle.node)) return [];
    return { element: fieldTerm(element, field, example), needle, operator: 'includes' };
  });
  if (equations.length === 0 || equations.length < example.properties.length) return undefined;
  const answer = answerOf(around.flow.program.variables, node, yields);
  return { node, source, method, equations, others: [], answer, repeated: [example] };
}

function presenceSearchIn(
  flow: Flow,
  helper: FunctionNode,
  environment: Environment,
): { readonly search: Search; readonly isNegated: boolean } | undefined {
  const result = resultOf(helper);
  if (result) {
    let inner = unwrap(result);
    while (isNot(inner) || ts.isBinaryExpression(inner)) inner = unwrap(isNot(inner) ? inner.operand : inner.left);
    const call = methodCall(inner);
    const search = call && searchOfCall(flow, call, environment);
    const answer = search?.answer;
    const isWhole = answer?.kind === 'presence' && answer.node === unwrap(result) && !answer.assumes;
    return search && isWhole ? { search, isNegated: answer.isNegated } : undefined;
  }
  const [loop, last, more] = helper.body ? statementsOf(helper.body) : [];
  const search = loop && !more ? searchOfLoop(flow, loop, environment) : undefined;
  if (search?.answer.kind !== 'action' || search.answer.iteration.isPartial) return undefined;
  const [found, missed] = [search.answer.statements[0], last].map((statement) => booleanOf(returnedBy(statement)));
  return found !== undefined && missed === !found ? { search, isNegated: missed } : undefined;
}
