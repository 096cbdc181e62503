import ts from 'typescript';
import { ANY_PROPERTY, AWAITED, ELEMENT, type Path, remainder } from '../libraries/ports.js';
import { exportedName, isExportsObject, namespaceOf } from '../syntax/exports.js';
import {
  accessedName,
  chooser,
  isAccess,
  isAssignment,
  isFunction,
  isStatic,
  isWritten,
  nameOf,
  storesRight,
} from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { dominates } from '../syntax/variables.js';
import { pathOfLoop, slotOfBinding } from './bindings.js';
import { roleOf } from './call.js';
import type { Frame, Ref } from './frames.js';
import { passOn, returnFrom } from './handover.js';
import { holdIn, publish, readMember, readsBeforeStoring, startAt } from './holders.js';
import type { Session, Touch } from './session.js';
import type { Cell } from './solver.js';
import { plain, type Value } from './values.js';

const LONGEST_PATH = 5;

export function fillReach(session: Session, value: Value, cell: Cell<Touch>): void {
  startAt(new Tracker(session, value, cell.add), value, []);
}

/** Follows one value forwards. A path says where the value is inside what an expression evaluates to. */
export class Tracker {
  private readonly visited = new Map<object, Set<string>>();

  constructor(
    readonly session: Session,
    readonly value: Value,
    readonly touch: (touch: Touch) => void,
  ) {}

  /** Whether this is the first time that the value comes to a place by this path. */
  isNew(place: object, path: Path, how = ''): boolean {
    const key = path.length > 0 ? `${how} ${path.join(' ')}` : how;
    const keys = this.visited.get(place);
    if (keys?.has(key)) return false;
    if (keys) keys.add(key);
    else this.visited.set(place, new Set([key]));
    return true;
  }

  escape(ref: Ref, path: Path): void {
    if (this.isNew(ref, path, 'escaped')) this.touch({ kind: 'escaped', ref, path });
  }

  /** The expression evaluates to the value, or to its container. */
  visit(ref: Ref, path: Path | undefined): void {
    if (!path || !this.isNew(ref, path)) return;
    if (path.length === 0) this.touch({ kind: 'seen', ref });
    if (path.length > LONGEST_PATH) this.escape(ref, path);
    else {
      this.session.solver.later(() => {
        this.step(ref, path);
      });
    }
  }

  /** The value is given to a declaration, or to the target of an assignment. */
  bind(target: ts.Node, frame: Frame, path: Path | undefined): void {
    if (!path || !this.isNew(frame.ref(target), path, 'bound')) return;
    if (ts.isVariableDeclaration(target) || ts.isParameter(target) || ts.isBindingElement(target)) {
      this.bindDeclaration(target, frame, path);
    } else if (ts.isIdentifier(target)) this.bindVariable(target, target, frame, path);
    else if (isAccess(target)) this.assign(target, frame, path);
    else if (isAssignment(target)) this.bind(target.left, frame, path);
    else if (ts.isArrayLiteralExpression(target)) {
      target.elements.forEach((element, index) => {
        this.bind(element, frame, remainder(path, [String(index)]));
      });
    } else if (ts.isObjectLiteralExpression(target)) {
      for (const property of target.properties) {
        const inner = ts.isPropertyAssignment(property) ? property.initializer : (property.name ?? property);
        this.bind(inner, frame, remainder(path, [(property.name && nameOf(property.name)) ?? ANY_PROPERTY]));
      }
    } else this.escape(frame.ref(target), path);
  }

  /** Visits the reads of a variable that can see one of its definitions. */
  bindVariable(name: ts.Identifier, definition: ts.Node, frame: Frame, path: Path): void {
    const { variables } = this.session.source;
    const variable = variables.of(name);
    if (!variable) {
      this.escape(frame.ref(name), path);
      return;
    }
    const { reads, writes } = variables.referencesTo(variable);
    if (path.length === 0 && (this.value.kind === 'result' || this.value.kind === 'array'))
      this.session.solver.grant(variable, reads.length);
    const home = frame.frameOf(variable.scope);
    const isModule = ts.isNamespaceImport(definition) && path.length > 0;
    for (const read of isModule ? variables.readsOfMember(variable, path[0] ?? '') : reads) {
      const sees = writes.length === 0 || variables.definitionsAt(read, variable).includes(definition);
      if (sees) this.visit((writes.length === 0 || dominates(definition, read) ? frame : home).find(read), path);
    }
    const namespace = namespaceOf(variable.declaration);
    if (namespace && ts.isIdentifier(namespace.name))
      this.bindVariable(namespace.name, namespace, frame.top, [variable.name, ...path]);
    const exported = exportedName(variable.declaration);
    if (exported !== undefined) publish(this, frame.top.ref(name.getSourceFile()), [exported, ...path]);
  }

  private bindDeclaration(
    node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
    frame: Frame,
    path: Path,
  ): void {
    const { name } = node;
    if (ts.isIdentifier(name)) {
      if (ts.isParameterPropertyDeclaration(node, node.parent)) holdIn(this, frame.ref(node), [name.text, ...path]);
      this.bindVariable(name, node, frame, path);
      return;
    }
    for (const element of name.elements) {
      if (!ts.isBindingElement(element)) continue;
      const [, ...rest] = path;
      if (!element.dotDotDotToken) this.bind(element, frame, remainder(path, [slotOfBinding(element)]));
      else if (path.length > 0) this.bind(element, frame, ts.isArrayBindingPattern(name) ? [ELEMENT, ...rest] : path);
    }
  }

  private assign(target: ts.PropertyAccessExpression | ts.ElementAccessExpression, frame: Frame, path: Path): void {
    const name = accessedName(target) ?? ANY_PROPERTY;
    const file = frame.top.ref(target.getSourceFile());
    if (isExportsObject(target)) publish(this, file, path);
    else if (isExportsObject(target.expression)) publish(this, file, [name, ...path]);
    else holdIn(this, frame.ref(target.expression), [name, ...path]);
  }

  private step(ref: Ref, path: Path): void {
    const { node, frame } = ref;
    const { parent } = node;
    const around = ref.isStage ? undefined : chooser(node);
    const role = roleOf(this.session.source, ref);

    if (role && 'call' in role) passOn(this, ref, role, path);
    else if (role) this.visit(role, path);
    if (ref.isStage) return;
    if (around) this.visit(frame.ref(around), path);

    if (isAccess(parent)) {
      if (parent.expression !== node || (isWritten(parent) && !readsBeforeStoring(parent))) return;
      this.visit(frame.ref(parent), remainder(path, [accessedName(parent) ?? ANY_PROPERTY]));
    } else if (isAssignment(parent)) {
      if (parent.right === node && storesRight(parent)) this.bind(parent.left, frame, path);
    } else if (ts.isAwaitExpression(parent)) this.visit(frame.ref(parent), remainder(path, [AWAITED]));
    else if (ts.isSpreadElement(parent)) this.visit(frame.ref(parent), remainder(path, [ELEMENT]));
    else if (ts.isForOfStatement(parent)) {
      const { initializer } = parent;
      const target = ts.isVariableDeclarationList(initializer) ? initializer.declarations[0] : initializer;
      if (target) this.bind(target, frame, remainder(path, pathOfLoop(parent)));
    } else if (ts.isReturnStatement(parent) || (isFunction(parent) && parent.body === node))
      returnFrom(this, frame, path);
    else if (ts.isYieldExpression(parent)) returnFrom(this, frame, parent.asteriskToken ? path : [ELEMENT, ...path]);
    else if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)) {
      this.bind(parent, frame, path);
    } else this.enclose(ref, path);
  }

  /** The value becomes part of a literal, a class or a module. */
  private enclose(ref: Ref, path: Path): void {
    const { node, frame } = ref;
    const { parent } = node;
    if (ts.isArrayLiteralExpression(parent)) {
      const index = parent.elements.some(ts.isSpreadElement) ? -1 : parent.elements.findIndex((each) => each === node);
      this.visit(frame.ref(parent), [index < 0 ? ELEMENT : String(index), ...path]);
    } else if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) {
      if (path.length > 0 && !isOverridden(parent, path)) this.visit(frame.ref(parent.parent), path);
    } else if (
      ts.isPropertyAssignment(parent) ||
      ts.isShorthandPropertyAssignment(parent) ||
      ts.isJsxAttribute(parent)
    ) {
      startAt(this, plain('object', frame.ref(parent.parent)), [nameOf(parent.name) ?? ANY_PROPERTY, ...path]);
    } else if (ts.isPropertyDeclaration(parent)) {
      const inner = [nameOf(parent.name) ?? ANY_PROPERTY, ...path];
      if (isStatic(parent)) readMember(this, plain('function', frame.find(parent.parent)), inner);
      else holdIn(this, frame.ref(parent), inner);
    } else if (ts.isExportAssignment(parent)) {
      publish(this, frame.top.ref(parent.getSourceFile()), parent.isExportEquals ? path : ['default', ...path]);
    } else if (ts.isExportSpecifier(parent)) {
      publish(this, frame.top.ref(parent.getSourceFile()), [parent.name.text, ...path]);
    } else if (ts.isExpressionWithTypeArguments(parent) && ts.isHeritageClause(parent.parent) && path.length === 0) {
      this.touch({ kind: 'extended', ref: frame.ref(parent.parent.parent) });
    } else if (ts.isThrowStatement(parent) || ts.isJsxElement(parent) || ts.isDecorator(parent)) this.escape(ref, path);
  }

  /** Visits `this` in a run, for a value that is or lies in the receiver. */
  visitSelves(run: Frame, path: Path): void {
    for (const self of run.scope ? bodyOf(run.scope).selves : []) this.visit(run.find(self), path);
  }
}

/** `{ ...state, seen: other }` drops the old `seen`. */
function isOverridden(spread: ts.SpreadAssignment | ts.JsxSpreadAttribute, [name]: Path): boolean {
  const properties: readonly (ts.Node & { name?: ts.Node })[] = spread.parent.properties;
  return properties.some((property) => property.pos > spread.pos && property.name && nameOf(property.name) === name);
}
