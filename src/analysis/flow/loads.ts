import ts from 'typescript';
import { typeNamed } from '../libraries/index.js';
import {
  ANY_PROPERTY,
  AWAITED,
  ELEMENT,
  ELEMENT_IF_ANY,
  isElement,
  overlaps,
  type Path,
  type Slot,
  transfersOf,
} from '../libraries/ports.js';
import { exportOfNamespace, exportsOf } from '../syntax/exports.js';
import { accessedName, isAccess, isFunction, isWritten, nameOf, parametersOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { afterWaiting, HELD, Trail, trailOfPart } from '../syntax/retention.js';
import { bound } from './bindings.js';
import type { Ref } from './frames.js';
import { instanceMember, staticMember } from './members.js';
import { exported, outcome } from './origins.js';
import { type Emit, marking, type Session } from './session.js';
import type { Cell } from './solver.js';
import { carry } from './summaries.js';
import { isGenerator, typeOf } from './targets.js';
import { external, part, plain, type Result, type Suspended, type Value } from './values.js';

const DEEPEST_PART = 5;

/** Values that are put at a path in a container. */
export interface Store {
  readonly path: Path;
  readonly read: (emit: Emit, slot: Slot) => void;
}

/** The values in one slot of a container. `at` is the expression that reads it. */
export function load(session: Session, container: Value, trail: number, slot: Slot, at: Ref, emit: Emit): void {
  const type = typeOf(container);
  const passesThrough =
    slot === AWAITED ? type !== 'Promise' : slot === ELEMENT_IF_ANY && type !== 'Array' && type !== 'Parsed';
  if (passesThrough) emit(container, trail);
  else if (container.kind === 'primitive' || (slot === 'length' && type === 'Array')) emit(plain('primitive', at), 0);
  else if (container.kind === 'external' && container.path.length < DEEPEST_PART) {
    const isName = slot !== ANY_PROPERTY && !isElement(slot);
    emit(isName ? external(at, { ...container, path: [...container.path, slot] }) : plain('unknown', at), HELD);
  } else if (container.kind === 'unknown' || container.kind === 'external' || isOpaque(container, slot)) {
    emit(plain(slot === 'size' && type ? 'primitive' : 'unknown', at), 0);
  } else {
    const inherited = slot === AWAITED ? trail : trailOfPart(trail);
    session.parts(container, slot === ELEMENT_IF_ANY ? ELEMENT : slot).each((value, own) => {
      emit(value, own & Trail.computed ? own & ~Trail.computed : own | inherited);
    });
  }
}

/** Whether the tables say nothing about this slot of a library object. */
function isOpaque(container: Value, slot: Slot): boolean {
  if (container.kind !== 'result' || /^(?:Parsed|Object|Record|Array)$/.test(container.type ?? '')) return false;
  const isDescribed = slot === AWAITED || isElement(slot) || slot === ANY_PROPERTY;
  // A collection that starts empty has no flows of its own, and is filled by later calls.
  return !(container.row?.flows ?? typeNamed(container.type)?.collection) || !isDescribed;
}

export function loadPath(session: Session, container: Value, trail: number, path: Path, at: Ref, emit: Emit): void {
  const [slot, ...rest] = path;
  if (slot === undefined) emit(container, trail);
  else if (rest.length === 0) load(session, container, trail, slot, at, emit);
  else {
    load(session, container, trail, slot, at, (inner, innerTrail) => {
      loadPath(session, inner, innerTrail, rest, at, emit);
    });
  }
}

/** The values at a path from an expression. */
export function loadAll(session: Session, from: Ref, path: Path, at: Ref, emit: Emit): void {
  session.origins(from).each((container, trail) => {
    loadPath(session, container, trail, path, at, emit);
  });
}

export function fillParts(session: Session, container: Value, slot: Slot, listener: Emit): void {
  const emit: Emit = (value, trail) => {
    listener(value, afterWaiting(trail));
  };
  const { node, frame } = container.at;
  switch (container.kind) {
    case 'instance':
      instanceMember(session, container, slot, emit);
      break;
    case 'function':
      staticMember(session, container, slot, emit);
      break;
    case 'module':
      if (ts.isSourceFile(node)) moduleMember(session, node, slot, container.at, emit);
      else if (ts.isModuleDeclaration(node)) {
        const member = exportOfNamespace(node, slot);
        if (member) exported(session, member, frame.top, emit);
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
      const mayBeWritten = (): boolean => session.source.modules.clusterOf(node).mayWrite(slot);
      if (container.kind === 'array' || !isFound || mayBeWritten()) stored(session, container, [slot], emit);
      if (slot === ELEMENT && container.kind === 'object') emit(plain('unknown', frame.ref(node)), 0);
    }
  }
}

/** Returns whether the literal itself has exactly this property. */
function literalPart(session: Session, { at }: Value, slot: Slot, emit: Emit): boolean {
  const { node, frame } = at;
  if (ts.isArrayLiteralExpression(node)) {
    const spread = node.elements.findIndex(ts.isSpreadElement);
    node.elements.forEach((element, index) => {
      const position = spread >= 0 && index >= spread ? ELEMENT : String(index);
      if (overlaps(position, slot)) session.origins(frame.ref(element)).each(emit);
    });
  } else if (ts.isParameter(node) && overlaps(ELEMENT, slot)) restArguments(session, node, at, emit);
  else if (ts.isBindingElement(node)) {
    loadAll(session, frame.ref(node.parent.parent), [isElement(slot) ? ELEMENT : slot], at, marking(emit, HELD));
  } else if (ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node)) {
    for (const property of [...node.properties].reverse()) {
      const name = property.name && (nameOf(property.name) ?? ANY_PROPERTY);
      if (name !== undefined && !overlaps(name, slot)) continue;
      propertyValue(session, frame.ref(property), slot, emit);
      if (name === slot && slot !== ANY_PROPERTY && !ts.isSetAccessor(property)) return true;
    }
  }
  return false;
}

/** The value of a member of a literal or a class. */
export function propertyValue(session: Session, at: Ref, slot: Slot, emit: Emit): void {
  const { node, frame } = at;
  // A decorator may put anything in a method's place, such as a version that remembers its results.
  if (isFunction(node) && ts.canHaveDecorators(node) && ts.getDecorators(node)) emit(plain('unknown', at), 0);
  if (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node)) {
    loadAll(session, frame.ref(node.expression), [slot], at, emit);
  } else if (ts.isGetAccessor(node)) outcome(session, frame.frameOf(node), at, marking(emit, Trail.computed));
  else if (ts.isMethodDeclaration(node)) emit(plain('function', frame.find(node)), HELD);
  else if (ts.isShorthandPropertyAssignment(node)) session.origins(frame.ref(node.name)).each(emit);
  else if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node) || ts.isJsxAttribute(node)) {
    if (node.initializer) session.origins(frame.find(node.initializer)).each(emit);
  }
}

function restArguments(session: Session, rest: ts.ParameterDeclaration, at: Ref, emit: Emit): void {
  const { scope, call, relay } = at.frame;
  if (scope && call && !relay) {
    for (const argument of call.args.slice(parametersOf(scope).indexOf(rest))) session.origins(argument).each(emit);
  } else if (call) emit(plain('unknown', at), 0);
  else {
    session.callers(at.frame).each((run) => {
      if (run?.call) restArguments(session, rest, run.ref(rest), emit);
      else emit(plain('unknown', at), 0);
    });
  }
}

function moduleMember(session: Session, file: ts.SourceFile, name: Slot, at: Ref, emit: Emit): void {
  const sources = session.source.modules.sourcesOf(file, name);
  const { whole } = exportsOf(file);
  for (const source of sources) exported(session, source, at.frame, emit);
  if (sources.length > 0) return;
  for (const expression of whole)
    loadAll(session, at.frame.find(expression), name === 'default' ? [] : [name], at, emit);
  if (whole.length === 0) emit(plain(name === 'default' ? 'module' : 'unknown', at), HELD);
}

function resumed(session: Session, { body, at }: Suspended, slot: Slot, emit: Emit): void {
  if (!body.scope) return;
  const { returns, yields } = bodyOf(body.scope);
  if (!isGenerator(body)) {
    for (const expression of slot === AWAITED ? returns : [])
      loadAll(session, body.ref(expression), [AWAITED], at, emit);
  } else if (overlaps(ELEMENT, slot)) {
    for (const { expression, asteriskToken } of yields) {
      if (expression) loadAll(session, body.ref(expression), asteriskToken ? [ELEMENT] : [], at, emit);
    }
  }
}

function resultPart(session: Session, container: Result, slot: Slot, emit: Emit): void {
  if (container.type === 'Parsed') {
    const isShallow = container.path.length < DEEPEST_PART;
    emit(isShallow ? part(container, isElement(slot) ? ELEMENT : slot, 'Parsed') : plain('unknown', container.at), 0);
  }
  stored(session, container.whole ?? container, [...container.path, slot], emit, container);
  if (container.whole && container.type === 'Parsed') stored(session, container, [slot], emit);
}

/** What has been put at a path. A store that goes deeper shows that there is a container at the path. */
function stored(session: Session, whole: Value, path: Path, emit: Emit, container: Value = whole): void {
  session.stores(whole).each((store) => {
    const slot = store.path[path.length - 1];
    if (slot === undefined || !path.every((each, index) => overlaps(each, store.path[index] ?? ''))) return;
    if (store.path.length === path.length) store.read(emit, path.at(-1) ?? slot);
    else if (container.kind === 'result') emit(part(container, slot, 'Array'), 0);
  });
}

export function fillStores(session: Session, container: Value, cell: Cell<Store>): void {
  function summarise(result: Result, root: string, index: number): void {
    for (const transfer of result.row ? transfersOf(result.row) : []) {
      const { to } = transfer;
      const isCopy = to.path.length === 0;
      if (to.root !== root || to.index !== index || (isCopy && root !== 'argument')) continue;
      cell.add({
        path: isCopy ? [ANY_PROPERTY] : to.path,
        read: (emit, slot) => {
          const from = isCopy ? { ...transfer.from, path: [slot] } : transfer.from;
          carry(session, result, { ...transfer, from }, emit);
        },
      });
    }
  }

  if (container.kind === 'result' && !container.whole) summarise(container, 'ret', -1);
  session.reach(container).each((touch) => {
    if (touch.kind === 'passed') summarise(touch.to, touch.port.root, touch.port.index);
    if (touch.kind !== 'seen') return;
    const { node, frame } = touch.ref;
    const access = node.parent;
    if (!isAccess(access) || access.expression !== node || !isWritten(access)) return;
    cell.add({
      path: [accessedName(access) ?? (typeOf(container) === 'Array' ? ELEMENT : ANY_PROPERTY)],
      read: (emit) => {
        bound(session, access, frame, marking(emit, HELD));
      },
    });
  });
}
