import ts from 'typescript';
import { type Access, isAccess, isAssignment, isFunction, isThis, isWrapper, nameOf, unwrap } from '../syntax/nodes.js';
import { asText, evaluateCall, invoke } from './calls.js';
import { bindingsIn, literalOf, type SymbolicState, termOfPointees } from './state.js';
import { ARITHMETIC } from '../models/operations.js';
import { chooseAmong, keyOf, methodOf } from './owners.js';
import {
  apply,
  type Bindings,
  choice,
  constant,
  elementOf,
  type Part,
  Subject,
  subjectsOf,
  type Term,
  termsIn,
  UNDEFINED,
  UNKNOWN,
} from './terms.js';

export function evaluate(state: SymbolicState, node: ts.Node, scope: Bindings): Term {
  return --state.fuel < 0 ? UNKNOWN : state.nested(() => termOf(state, node, scope));
}

function termOf(state: SymbolicState, node: ts.Node, scope: Bindings): Term {
  const of = (child: ts.Node): Term => evaluate(state, child, scope);

  if (isWrapper(node)) return of(node.expression);
  if (ts.isIdentifier(node)) return state.lookUp(node, scope);
  if (isThis(node)) return scope.self ?? termOfPointees(state.flow.pointsTo(scope.context.find(node)), node);
  if (isAccess(node)) return access(state, of(node.expression), node, scope);
  if (ts.isCallOrNewExpression(node)) return evaluateCall(state, node, scope);
  if (ts.isBinaryExpression(node)) return binary(state, node, scope);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return unary(state, node, scope);
  if (ts.isTypeOfExpression(node)) {
    const operand = of(node.expression);
    return state.owner && isKey(operand) ? constant('object') : apply('typeof', [operand], node);
  }
  if (ts.isVoidExpression(node)) return UNDEFINED;
  if (isFunction(node)) return { kind: 'closure', node, scope };
  if (ts.isRegularExpressionLiteral(node) || ts.isBigIntLiteral(node)) return { kind: 'outside', node };
  if (ts.isArrayLiteralExpression(node)) return arrayOf(state, node.elements, node, scope);
  if (ts.isObjectLiteralExpression(node)) return objectOf(state, node, scope);
  if (ts.isConditionalExpression(node)) {
    return state.branch(
      of(node.condition),
      () => of(node.whenTrue),
      () => of(node.whenFalse),
    );
  }
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap(({ expression, literal }) => [
      asText(state, of(expression), node),
      constant(literal.text),
    ]);
    return apply('template', [constant(node.head.text), ...spans], node);
  }
  return literalOf(node) ?? UNKNOWN;
}

/** The elements of an array literal, or the arguments of a call. */
export function arrayOf(
  state: SymbolicState,
  elements: readonly ts.Expression[],
  node: ts.Node,
  scope: Bindings,
): Term {
  const items: Term[] = [];
  for (const element of elements) {
    const isSpread = ts.isSpreadElement(element);
    const term = evaluate(state, isSpread ? element.expression : element, scope);
    if (!isSpread) items.push(term);
    else if (term.kind === 'tuple') items.push(...term.items);
    else return elements.length === 1 ? { kind: 'list', element: elementOf(term, element.expression), node } : UNKNOWN;
  }
  return { kind: 'tuple', items, node };
}

function objectOf(state: SymbolicState, node: ts.ObjectLiteralExpression, scope: Bindings): Term {
  const names: string[] = [];
  const items: Term[] = [];
  for (const property of node.properties) {
    const name = property.name && nameOf(property.name);
    if (name === undefined || ts.isAccessor(property)) return UNKNOWN;
    const value = ts.isShorthandPropertyAssignment(property) ? property.name : property;
    names.push(name);
    items.push(evaluate(state, ts.isPropertyAssignment(value) ? value.initializer : value, scope));
  }
  return { kind: 'tuple', items, names, node };
}

/** The name that an access reads, or else the term that computes it. */
export function slotOf(state: SymbolicState, node: Access, scope: Bindings): string | Term {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  const key = evaluate(state, node.argumentExpression, scope);
  if (key.kind === 'constant') return String(key.value);
  return key.kind === 'foreign' ? key.name : key;
}

function access(state: SymbolicState, object: Term, node: Access, scope: Bindings): Term {
  const slot = slotOf(state, node, scope);
  if (typeof slot === 'string') return member(state, object, slot, node);
  if (slot.kind === 'index' && subjectsOf(object) !== 0) return elementOf(object, node);
  return subjectsOf(object) === 0 ? apply('[]', [object, slot], node) : UNKNOWN;
}

export function member(state: SymbolicState, object: Term, name: string, node: ts.Node): Term {
  switch (object.kind) {
    case 'part':
      return partOf(state, object, name, node);
    case 'foreign':
      return object.args.length > 0 ? UNKNOWN : { ...object, name: object.name.replace(/[^:]$/, '$&.') + name };
    case 'outside':
      return object.value ? termOfPointees(state.flow.parts(object.value, [name]), node) : { kind: 'outside', node };
    case 'choice':
      if (--state.fuel < 0) return UNKNOWN;
      return choice(object.test, member(state, object.yes, name, node), member(state, object.no, name, node));
    case 'tuple':
      if (name === 'length' && !object.names) return constant(object.items.length);
      return object.items[object.names ? object.names.lastIndexOf(name) : Number(name)] ?? UNKNOWN;
    default:
      if (name === 'length' || name === 'size') return apply('length', [object], node);
      return /^\d+$/.test(name) ? apply('item', [object, constant(name)], node) : apply(`get ${name}`, [object], node);
  }
}

function partOf(state: SymbolicState, object: Part, name: string, node: ts.Node): Term {
  const { program } = state.flow;
  const owner = isKey(object) ? state.owner : undefined;
  const code = owner
    ? methodOf(program, owner, name)?.code
    : chooseAmong(program, program.modules.componentOf(node).gettersNamed(name), node);
  if (code === 'unsure') return UNKNOWN;
  if (code && ts.isGetAccessor(code)) {
    return invoke(state, { kind: 'closure', node: code, scope: bindingsIn(state.flow.top) }, [], node, object);
  }
  if (name === 'constructor') return apply('typeof', [object], node);
  return state.read({ ...object, path: [...object.path, name], node });
}

/** Whether the term is a whole key. */
export function isKey(term: Term): boolean {
  return term.kind === 'part' && term.path.length === 0 && term.subject !== Subject.argument;
}

function unary(
  state: SymbolicState,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
  scope: Bindings,
): Term {
  const operand = evaluate(state, node.operand, scope);
  switch (node.operator) {
    case ts.SyntaxKind.ExclamationToken:
      return operand.kind === 'constant' ? constant(!operand.value) : apply('!', [operand], node);
    case ts.SyntaxKind.MinusToken:
      return operand.kind === 'constant' ? constant(-Number(operand.value)) : apply('negate', [operand], node);
    case ts.SyntaxKind.PlusToken:
      return apply('.valueOf', [operand], node);
    case ts.SyntaxKind.TildeToken:
      return apply('~', [operand], node);
    default: {
      const next = apply('+', [operand, constant(1)], node);
      const outlivesRun = !assign(state, node.operand, next, scope) || isAccess(unwrap(node.operand));
      if (outlivesRun) return { kind: 'unstable', cause: 'counter', node };
      return ts.isPrefixUnaryExpression(node) ? next : operand;
    }
  }
}

function binary(state: SymbolicState, node: ts.BinaryExpression, scope: Bindings): Term {
  const token = ts.tokenToString(node.operatorToken.kind) ?? '';
  const stores = isAssignment(node);
  const op = stores ? token.slice(0, -1) : token;
  const left = op === '' ? UNDEFINED : evaluate(state, node.left, scope);
  const keepLeft = (): Term => left;
  const right = (): Term => {
    const term = evaluate(state, node.right, scope);
    const result = /^(?:|,|&&|\|\||\?\?)$/.test(op)
      ? term
      : (hasMember(state, op, left, term) ?? operate(op, left, term, node));
    const isShared = stores && !assign(state, node.left, result, scope);
    return isShared && op === '+' ? { kind: 'unstable', cause: 'counter', node } : result;
  };

  if (op === '&&') return state.branch(left, right, keepLeft);
  if (op === '||') return state.branch(left, keepLeft, right);
  if (op !== '??') return right();
  if (left.kind === 'constant') return left.value === undefined || left.value === null ? right() : left;
  const result = state.branch(apply('nullish', [left], node), right, keepLeft);
  return result.kind === 'choice' && result.yes.kind === 'constant' ? apply('??', [left, result.yes], node) : result;
}

/** `name in key` is true of a member that the key's class declares. */
function hasMember({ flow, owner }: SymbolicState, op: string, name: Term, object: Term): Term | undefined {
  const isAsked = op === 'in' && name.kind === 'constant' && isKey(object);
  return isAsked && owner && methodOf(flow.program, owner, String(name.value)) ? constant(true) : undefined;
}

export function operate(op: string, left: Term, right: Term, node: ts.Node): Term {
  if (op === '!==' || op === '!=') return apply('!', [operate('===', left, right, node)], node);
  if (op === '===' || op === '==') {
    if (left.kind === 'constant' && right.kind === 'constant' && typeof left.value === typeof right.value) {
      return constant(left.value === right.value);
    }
    if (isNothing(right)) return apply('nullish', [left], node);
    return isNothing(left) ? apply('nullish', [right], node) : apply('===', [left, right], node);
  }
  const isNumeric = left.kind === 'constant' && right.kind === 'constant' && !isText(left) && !isText(right);
  const folded = isNumeric ? ARITHMETIC.get(op)?.(Number(left.value), Number(right.value)) : undefined;
  if (folded !== undefined) return constant(folded);
  return apply(op === '+' && (isText(left) || isText(right)) ? 'template' : op, [left, right], node);
}

function isNothing(term: Term): boolean {
  return term.kind === 'constant' && (term.value === undefined || term.value === null);
}

function isText(term: Term): boolean {
  return term.kind === 'constant' ? typeof term.value === 'string' : term.kind === 'apply' && term.op === 'template';
}

/** Returns false if the target lies outside the run and its keys. */
export function assign(state: SymbolicState, expression: ts.Node, term: Term, scope: Bindings): boolean {
  const target = unwrap(expression);
  if (ts.isIdentifier(target)) {
    const cell = state.cellOf(target, scope);
    if (cell) state.store.set(cell, term);
    return cell !== undefined;
  }
  if (ts.isArrayLiteralExpression(target)) {
    return target.elements.every((each, index) => assign(state, each, member(state, term, String(index), each), scope));
  }
  if (!isAccess(target)) {
    state.fuel = 0;
    return true;
  }
  const object = evaluate(state, target.expression, scope);
  const slot = slotOf(state, target, scope);
  if (object.kind === 'outside' || object.kind === 'foreign' || object.kind === 'closure') return false;
  if (object.kind === 'part' && typeof slot === 'string') {
    state.write({ ...object, path: [...object.path, slot], node: target }, term);
    return true;
  }
  if (termsIn(object).some(({ kind }) => kind === 'tuple' || kind === 'list')) {
    return assign(state, target.expression, UNKNOWN, scope);
  }
  return subjectsOf(object) !== 0;
}

/** Declares a name, or each name of a pattern. */
export function bind(state: SymbolicState, name: ts.BindingName, term: Term, scope: Bindings): void {
  if (ts.isIdentifier(name)) {
    state.declare(name, term, scope);
    return;
  }
  name.elements.forEach((element, index) => {
    if (!ts.isBindingElement(element)) return;
    const isIndexed = ts.isArrayBindingPattern(name);
    const slot = isIndexed ? String(index) : keyOf(state.flow.program, element.propertyName ?? element.name);
    const part = slot === undefined || element.dotDotDotToken ? UNKNOWN : member(state, term, slot, element);
    const fallback = element.initializer && evaluate(state, element.initializer, scope);
    bind(state, element.name, fallback ? apply('??', [part, fallback], element) : part, scope);
  });
}
