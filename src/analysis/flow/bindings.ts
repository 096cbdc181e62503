import ts from 'typescript';
import { ANY_PROPERTY, AWAITED, ELEMENT, type Path, transfersOf } from '../libraries/ports.js';
import {
  accessedName,
  isAccess,
  isAssignment,
  isFunction,
  isWritten,
  nameOf,
  outermost,
  parametersOf,
  storesRight,
  unwrap,
} from '../syntax/nodes.js';
import { HELD } from '../syntax/retention.js';
import { anyInstance } from './callers.js';
import type { Frame, Ref } from './frames.js';
import { load, loadAll } from './loads.js';
import type { Emit, Session } from './session.js';
import { carry } from './summaries.js';
import { plain } from './values.js';

/** The values that a declaration binds, or that an assignment stores in its target. */
export function bound(session: Session, target: ts.Node, frame: Frame, emit: Emit): void {
  const at = frame.ref(target);
  if (ts.isParameter(target) || ts.isBindingElement(target) || ts.isVariableDeclaration(target)) {
    if (target.initializer && !isSurelyPassed(target, frame)) session.origins(frame.ref(target.initializer)).each(emit);
    if (ts.isParameter(target)) passed(session, target, frame, emit);
    else if (ts.isBindingElement(target)) destructured(session, target, frame, emit);
    else if (ts.isCatchClause(target.parent) || ts.getCombinedModifierFlags(target) & ts.ModifierFlags.Ambient) {
      emit(plain('unknown', at), 0);
    } else iterated(session, target.parent.parent, at, emit);
    return;
  }

  const node = outermost(target);
  const { parent } = node;
  if (isAssignment(parent) && storesRight(parent)) {
    session.origins(frame.ref(parent.right)).each(emit);
    if (isWritten(parent)) bound(session, parent, frame, emit);
  } else if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) iterated(session, parent, at, emit);
  else if (ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralElement(parent)) {
    const isArray = ts.isArrayLiteralExpression(parent);
    const slot = isArray
      ? String(parent.elements.findIndex((each) => each === node))
      : parent.name && nameOf(parent.name);
    bound(session, isArray ? parent : parent.parent, frame, (container, trail) => {
      load(session, container, trail, slot ?? ANY_PROPERTY, at, emit);
    });
  } else emit(ts.isSpreadElement(parent) ? plain('unknown', at) : plain('primitive', frame.ref(parent)), 0);
}

/** A default is not used when the call's argument is plainly not `undefined`. */
function isSurelyPassed(target: ts.Node, { scope, call, relay }: Frame): boolean {
  if (!ts.isParameter(target) || !scope || !call || relay) return false;
  const [argument] = argumentsAt(call.args, parametersOf(scope).indexOf(target));
  const node = argument && unwrap(argument.node);
  if (!node) return false;
  const isLiteral =
    ts.isLiteralExpression(node) || ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
  return isLiteral || isFunction(node) || ts.isNewExpression(node);
}

function iterated(session: Session, loop: ts.Node, at: Ref, emit: Emit): void {
  if (ts.isForInStatement(loop)) emit(plain('primitive', at), 0);
  if (ts.isForOfStatement(loop)) loadAll(session, at.frame.ref(loop.expression), pathOfLoop(loop), at, emit);
}

export function pathOfLoop(loop: ts.ForOfStatement): Path {
  return loop.awaitModifier ? [ELEMENT, AWAITED] : [ELEMENT];
}

export function slotOfBinding(element: ts.BindingElement): string {
  const { parent } = element;
  if (ts.isArrayBindingPattern(parent)) return String(parent.elements.indexOf(element));
  return nameOf(element.propertyName ?? element.name) ?? ANY_PROPERTY;
}

function destructured(session: Session, element: ts.BindingElement, frame: Frame, emit: Emit): void {
  const at = frame.ref(element);
  if (element.dotDotDotToken) emit(plain(ts.isArrayBindingPattern(element.parent) ? 'array' : 'object', at), 0);
  else loadAll(session, frame.ref(element.parent.parent), [slotOfBinding(element)], at, emit);
}

function passed(session: Session, parameter: ts.ParameterDeclaration, frame: Frame, emit: Emit): void {
  const { scope, call, relay } = frame;
  const at = frame.ref(parameter);
  if (!scope) return;
  const index = parametersOf(scope).indexOf(parameter);

  if (parameter.dotDotDotToken && (call || ts.isIdentifier(parameter.name))) emit(plain('array', at), 0);
  else if (relay) {
    for (const transfer of relay.result.row ? transfersOf(relay.result.row) : []) {
      const { root, index: callback, parameter: position } = transfer.to;
      if (root === 'parameter' && callback === relay.index && position === index) {
        carry(session, relay.result, transfer, emit);
      }
    }
  } else if (call) for (const argument of argumentsAt(call.args, index)) session.origins(argument).each(emit);
  else if (ts.isSetAccessor(scope)) {
    for (const write of writesOfProperty(session, scope)) bound(session, write, frame.top.find(write).frame, emit);
  } else {
    session.callers(frame).each((run) => {
      if (run?.call) session.origins(run.ref(parameter)).each(emit);
      else annotated(session, parameter, at, emit);
    });
  }
}

/** The arguments that can land at a position. From a spread on, positions are unknown. */
export function argumentsAt(args: readonly Ref[], index: number): readonly Ref[] {
  const spread = args.findIndex(({ node }) => ts.isSpreadElement(node));
  return spread >= 0 && spread <= index ? args.slice(spread) : args.slice(index, index + 1);
}

function writesOfProperty({ source }: Session, setter: ts.SetAccessorDeclaration): ts.Node[] {
  const name = nameOf(setter.name) ?? '';
  const members = source.modules.clusterOf(setter).membersNamed(name);
  return members.filter((member) => isAccess(member) && accessedName(member) === name && isWritten(member));
}

/** What unknown code passes is unknown, but a project class in the annotation still says where it was made. */
function annotated(session: Session, parameter: ts.ParameterDeclaration, at: Ref, emit: Emit): void {
  emit(plain('unknown', at), 0);
  const type = session.source.classes.annotatedOn(parameter);
  if (type) emit(anyInstance(session, type, at.frame.top), HELD);
}
