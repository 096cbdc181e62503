import ts from 'typescript';
import { typeNamed } from '../models/index.js';
import {
  ANY_PROPERTY,
  AWAITED,
  ELEMENT,
  ELEMENT_IF_ANY,
  type FieldName,
  isElement,
  overlaps,
  type Path,
  portOf,
  type Transfer,
  transfersOf,
} from '../models/ports.js';
import type { Summary } from '../models/table.js';
import { exportOfNamespace, exportsOf } from '../syntax/exports.js';
import { holderOf } from '../syntax/holders.js';
import { accessedName, isAccess, isFunction, isWritten, nameOf, outermost, parametersOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/syntax-index.js';
import { bound } from './bindings.js';
import { eachCaller } from './callers.js';
import type { Expr } from './contexts.js';
import { afterWaiting, CAPTURED, Escape, escapeOfPart } from './escape-state.js';
import { carry, valuesAt } from './library-calls.js';
import { instanceMember, staticMember } from './members.js';
import { exported, outcome } from './points-to.js';
import { type Emit, marking, type Session } from './session.js';
import type { Cell } from './solver.js';
import { isGenerator, typeOf } from './targets.js';
import { type AbstractValue, external, part, plain, type Result, type Suspended } from './values.js';

const DEEPEST_PART = 5;
const NOTHING: Summary = {};

/** Something that puts values into a container. */
export type Store =
  /** One flow of a library call. With no path it copies each property under its own name. */
  | { readonly kind: 'call'; readonly result: Result; readonly transfer: Transfer }
  | { readonly kind: 'assignment'; readonly target: Expr; readonly field: FieldName };

/** The values in one field of a container. `at` is the expression that reads it. */
export function load(
  session: Session,
  container: AbstractValue,
  escape: number,
  slot: FieldName,
  at: Expr,
  emit: Emit,
): void {
  const type = typeOf(container);
  const passesThrough =
    slot === AWAITED ? type !== 'Promise' : slot === ELEMENT_IF_ANY && type !== 'Array' && type !== 'Parsed';
  if (passesThrough) emit(container, escape);
  else if (container.kind === 'primitive' || (slot === 'length' && type === 'Array')) emit(plain('primitive', at), 0);
  else if (container.kind === 'external' && container.path.length < DEEPEST_PART) {
    const isName = slot !== ANY_PROPERTY && !isElement(slot);
    emit(isName ? external(at, { ...container, path: [...container.path, slot] }) : plain('unknown', at), CAPTURED);
  } else if (container.kind === 'unknown' || container.kind === 'external' || isOpaque(container, slot)) {
    emit(plain(slot === 'size' && type ? 'primitive' : 'unknown', at), 0);
  } else {
    // The parts of parsed data are only as sure to be new as the data is. Other parts have allocation sites of their own.
    const inherited =
      slot === AWAITED ? escape : escapeOfPart(escape) | (type === 'Parsed' ? escape & Escape.assumed : 0);
    session.parts(container, slot === ELEMENT_IF_ANY ? ELEMENT : slot).each((value, own) => {
      emit(value, own & Escape.computed ? own & ~Escape.computed : own | inherited);
    });
  }
}

/** Whether the models say nothing about this field of a library object. */
function isOpaque(container: AbstractValue, slot: FieldName): boolean {
  if (container.kind !== 'result' || /^(?:Parsed|Object|Record|Array)$/.test(container.type ?? '')) return false;
  if (
    typeNamed(container.type)?.hasFields ||
    transfersOf(container.summary ?? NOTHING).some(({ to }) => to.root === 'ret' && to.path[0] === slot)
  )
    return false;
  const isDescribed = slot === AWAITED || isElement(slot) || slot === ANY_PROPERTY;
  // A collection that starts empty has no flows of its own, and is filled by later calls.
  return !(container.summary?.flows ?? typeNamed(container.type)?.collection) || !isDescribed;
}

export function loadPath(
  session: Session,
  container: AbstractValue,
  escape: number,
  path: Path,
  at: Expr,
  emit: Emit,
): void {
  const [slot, ...rest] = path;
  if (slot === undefined) emit(container, escape);
  else if (rest.length === 0) load(session, container, escape, slot, at, emit);
  else {
    load(session, container, escape, slot, at, (inner, innerEscape) => {
      loadPath(session, inner, innerEscape, rest, at, emit);
    });
  }
}

/** The values at a path from an expression. */
export function loadAll(session: Session, from: Expr, path: Path, at: Expr, emit: Emit): void {
  session.pointsTo(from).each((container, escape) => {
    loadPath(session, container, escape, path, at, emit);
  });
}

export function fillParts(session: Session, container: AbstractValue, slot: FieldName, listener: Emit): void {
  const emit: Emit = (value, escape) => {
    listener(value, afterWaiting(escape));
  };
  const { node, context } = container.at;
  switch (container.kind) {
    case 'instance':
      instanceMember(session, container, slot, emit);
      break;
    case 'function':
      staticMember(session, container, slot, emit);
      break;
    case 'module':
      if (!ts.isModuleDeclaration(node)) moduleMember(session, node.getSourceFile(), slot, container.at, emit);
      else {
        const member = exportOfNamespace(node, slot);
        if (member) exported(session, member, context.top, emit);
        else emit(plain('unknown', container.at), 0);
      }
      break;
    case 'suspended':
      resumed(session, container, slot, emit);
      break;
    case 'result':
      resultPart(session, container, slot, emit);
      break;
    default: {
      const isFound = literalPart(session, container, slot, emit);
      const mayBeWritten = (): boolean => session.program.modules.componentOf(node).mayWrite(slot);
      if (container.kind === 'array' || (!isFound && mayGainFields(session, node, slot)) || mayBeWritten())
        stored(session, container, [slot], emit);
      else if (session.escapes) doubtIfOverwritten(session, container, slot, emit);
      if (slot === ELEMENT && container.kind === 'object') emit(plain('unknown', context.expr(node)), 0);
    }
  }
}

/**
 * Whether a literal may be given a field that no assignment names. A dictionary may, and so may an object that its own
 * code hands on, as to `Object.assign`. `{ kind: 'number', value }` gains no `items` on its way through a program.
 */
function mayGainFields({ program: { variables } }: Session, literal: ts.Node, slot: FieldName): boolean {
  if (slot === ANY_PROPERTY || isElement(slot) || !ts.isObjectLiteralExpression(literal)) return true;
  const { properties } = literal;
  if (properties.length === 0 || properties.some(({ name }) => !name || nameOf(name) === undefined)) return true;
  const holder = holderOf(literal);
  if (holder && !ts.isVariableDeclaration(holder)) return true;
  const variable = holder && ts.isIdentifier(holder.name) ? variables.of(holder.name) : undefined;
  const mayExtend = (use: ts.Node): boolean => {
    const { parent } = outermost(use);
    return ts.isCallExpression(parent) || (ts.isElementAccessExpression(parent) && isWritten(parent));
  };
  return [literal, ...(variable ? variables.referencesTo(variable).reads : [])].some(mayExtend);
}

/**
 * No code assigns a property of this name, but `row[name] = value` or `Object.assign(row, …)` may still replace it. That
 * is too rare to pay for in every answer, so it only takes the proof away from one that is asked for its escape state.
 */
function doubtIfOverwritten(session: Session, container: AbstractValue, slot: FieldName, emit: Emit): void {
  session.stores(container).each((store) => {
    const isByName = store.kind === 'assignment' && store.field !== ANY_PROPERTY;
    if (!isByName) literalPart(session, container, slot, marking(emit, CAPTURED | Escape.assumed));
  });
}

/** Returns whether the literal itself has exactly this property. */
function literalPart(session: Session, { at }: AbstractValue, slot: FieldName, emit: Emit): boolean {
  const { node, context } = at;
  if (ts.isArrayLiteralExpression(node)) {
    const spread = node.elements.findIndex(ts.isSpreadElement);
    node.elements.forEach((element, index) => {
      const position = spread >= 0 && index >= spread ? ELEMENT : String(index);
      if (overlaps(position, slot)) session.pointsTo(context.expr(element)).each(emit);
    });
  } else if (ts.isParameter(node) && overlaps(ELEMENT, slot)) restArguments(session, node, at, emit);
  else if (ts.isBindingElement(node)) {
    loadAll(session, context.expr(node.parent.parent), [isElement(slot) ? ELEMENT : slot], at, marking(emit, CAPTURED));
  } else if (ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node)) {
    for (const property of [...node.properties].reverse()) {
      const name = property.name && (nameOf(property.name) ?? ANY_PROPERTY);
      if (name !== undefined && !overlaps(name, slot)) continue;
      propertyValue(session, context.expr(property), slot, emit);
      if (name === slot && slot !== ANY_PROPERTY && !ts.isSetAccessor(property)) return true;
    }
  }
  return false;
}

/** The value of a member of a literal or a class. */
export function propertyValue(session: Session, at: Expr, slot: FieldName, emit: Emit): void {
  const { node, context } = at;
  // A decorator may put anything in a method's place, such as a version that remembers its results.
  const decorators = isFunction(node) && ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
  if (decorators?.some((each) => !isMarker(session, each))) emit(plain('unknown', at), 0);
  if (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node)) {
    loadAll(session, context.expr(node.expression), [slot], at, emit);
  } else if (ts.isGetAccessor(node)) outcome(session, context.contextOf(node), at, marking(emit, Escape.computed));
  else if (ts.isMethodDeclaration(node)) emit(plain('function', context.find(node)), CAPTURED);
  else if (ts.isShorthandPropertyAssignment(node)) session.pointsTo(context.expr(node.name)).each(emit);
  else if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node) || ts.isJsxAttribute(node)) {
    if (node.initializer) session.pointsTo(context.find(node.initializer)).each(emit);
  }
}

/** A decorator of the project's own that does nothing, such as `@Override`. */
function isMarker({ program }: Session, { expression }: ts.Decorator): boolean {
  const code = program.classes.named(expression);
  return (
    code !== undefined &&
    isFunction(code) &&
    code.body !== undefined &&
    ts.isBlock(code.body) &&
    code.body.statements.length === 0
  );
}

function restArguments(session: Session, rest: ts.ParameterDeclaration, at: Expr, emit: Emit): void {
  const { scope, call, callbackEdge } = at.context;
  if (scope && call && !callbackEdge) {
    for (const argument of call.args.slice(parametersOf(scope).indexOf(rest))) session.pointsTo(argument).each(emit);
  } else if (call) emit(plain('unknown', at), 0);
  else {
    eachCaller(
      session,
      at.context,
      (there, run) => {
        restArguments(there, rest, run.expr(rest), emit);
      },
      () => {
        emit(plain('unknown', at), 0);
      },
    );
  }
}

function moduleMember(session: Session, file: ts.SourceFile, name: FieldName, at: Expr, emit: Emit): void {
  const { named, stars, whole } = exportsOf(file);
  const sources = name === ANY_PROPERTY ? [...named.values()].flat() : session.program.modules.sourcesOf(file, name);
  if (name === ANY_PROPERTY && stars.length > 0) emit(plain('unknown', at), 0);
  for (const source of sources) exported(session, source, at.context, emit);
  if (sources.length > 0) return;
  for (const expression of whole)
    loadAll(session, at.context.find(expression), name === 'default' ? [] : [name], at, emit);
  if (whole.length === 0) emit(plain(name === 'default' ? 'module' : 'unknown', at), CAPTURED);
}

function resumed(session: Session, { body, at }: Suspended, slot: FieldName, emit: Emit): void {
  if (!body.scope) return;
  const { returns, yields } = bodyOf(body.scope);
  if (!isGenerator(body)) {
    for (const expression of slot === AWAITED ? returns : [])
      loadAll(session, body.expr(expression), [AWAITED], at, emit);
  } else if (overlaps(ELEMENT, slot)) {
    for (const { expression, asteriskToken } of yields) {
      if (expression) loadAll(session, body.expr(expression), asteriskToken ? [ELEMENT] : [], at, emit);
    }
  }
}

function resultPart(session: Session, container: Result, slot: FieldName, emit: Emit): void {
  if (container.type === 'Parsed') {
    const isShallow = container.path.length < DEEPEST_PART;
    emit(isShallow ? part(container, isElement(slot) ? ELEMENT : slot, 'Parsed') : plain('unknown', container.at), 0);
  }
  const { summary } = container;
  if (summary?.delegates !== undefined) {
    valuesAt(session, container, { ...portOf(summary.delegates), path: [slot] }, marking(emit, CAPTURED));
  }
  if (summary?.sharesKeys && summary.clones !== undefined && slot === '0' && container.path.at(-1) === ELEMENT) {
    valuesAt(session, container, { ...portOf(summary.clones), path: container.path.slice(0, -1) }, (original) => {
      if (typeOf(original) !== 'Array') loadPath(session, original, CAPTURED, [ELEMENT, slot], container.at, emit);
    });
  }
  stored(session, container.whole ?? container, [...container.path, slot], emit, container);
  if (container.whole && container.type === 'Parsed') stored(session, container, [slot], emit);
}

/** What has been put at a path. A store that goes deeper shows that there is a container at the path. */
function stored(
  session: Session,
  whole: AbstractValue,
  path: Path,
  emit: Emit,
  container: AbstractValue = whole,
): void {
  session.stores(whole).each((store) => {
    const isCopy = store.kind === 'call' && store.transfer.to.path.length === 0;
    const filled = store.kind === 'assignment' ? [store.field] : isCopy ? [ANY_PROPERTY] : store.transfer.to.path;
    const field = filled[path.length - 1];
    if (field === undefined || !path.every((each, index) => overlaps(each, filled[index] ?? ''))) return;
    if (filled.length > path.length) {
      if (container.kind === 'result') emit(part(container, field, 'Array'), 0);
      return;
    }
    const there = session.across(whole.at.node, store.kind === 'call' ? store.result.at.node : store.target.node);
    if (!there) return;
    if (store.kind === 'assignment') bound(there, store.target.node, store.target.context, marking(emit, CAPTURED));
    else {
      const { result, transfer } = store;
      carry(there, result, isCopy ? { ...transfer, from: { ...transfer.from, path } } : transfer, emit);
    }
  });
}

export function fillStores(session: Session, container: AbstractValue, cell: Cell<Store>): void {
  function summarise(result: Result, root: string, index: number): void {
    for (const transfer of result.summary ? transfersOf(result.summary) : []) {
      const { to } = transfer;
      const fills = to.root === root && to.index === index && (to.path.length > 0 || root === 'argument');
      if (fills) cell.add({ kind: 'call', result, transfer });
    }
  }

  if (container.kind === 'result' && !container.whole) summarise(container, 'ret', -1);
  if (session.depth === 0) {
    session.solver.cut('depth');
    return;
  }
  session.flowsTo(container).each((event) => {
    if (event.kind === 'passed') summarise(event.to, event.port.root, event.port.index);
    if (event.kind !== 'seen') return;
    const { node, context } = event.expr;
    const access = node.parent;
    if (!isAccess(access) || access.expression !== node || !isWritten(access)) return;
    const field = accessedName(access) ?? (typeOf(container) === 'Array' ? ELEMENT : ANY_PROPERTY);
    cell.add({ kind: 'assignment', target: context.expr(access), field });
  });
}
