import ts from 'typescript';
import { ANY_PROPERTY, AWAITED, ELEMENT, type Path, remainder, transfersOf } from '../models/ports.js';
import { isPrototype } from '../syntax/classes.js';
import { exportedName, exportsOf } from '../syntax/exports.js';
import {
  accessedName,
  isAccess,
  isAssignment,
  isFunction,
  isStatic,
  isThis,
  isWritten,
  nameOf,
  outermost,
  type Scope,
  storesRight,
  unwrap,
} from '../syntax/nodes.js';
import type { ProgramIndex } from '../syntax/program-index.js';
import { alternativesOf, type DeclaredType, declaredTypeOf } from '../types/index.js';
import { declaredClassesOf } from './by-type.js';
import { deliver } from './call-edges.js';
import { containers, thisValues } from './callers.js';
import type { Context, Expr } from './contexts.js';
import type { Tracker } from './flows-to.js';
import { accessesOf, whenMemberOf } from './members.js';
import { scopeOfValue, typeOf } from './targets.js';
import { type AbstractValue, isAnyInstance, mayBeSame, plain } from './values.js';

/** Follows a value from where it is made. With a path, it is the container of the value that is followed. */
export function startAt(tracker: Tracker, value: AbstractValue, path: Path): void {
  if (!tracker.isNew(value, path, 'started')) return;
  const { at } = value;
  const { node, context } = at;
  if (value.kind === 'function' && path.length === 0) startAtFunction(tracker, value);
  else if ((value.kind === 'instance' || value.kind === 'function') && path.length > 0)
    readMember(tracker, value, path);
  else if (value.kind === 'unknown' || value.kind === 'external' || value.kind === 'module') tracker.escape(at, path);
  else if (value.kind === 'instance' && isAnyInstance(value)) {
    const members: ts.Node[] = value.lineage.flatMap((type) =>
      [...tracker.session.program.classes.membersOf(type).values()].flat(),
    );
    for (const scope of [...value.lineage, ...members.filter(isFunction)])
      tracker.visitThis(context.contextOf(scope), []);
  } else if (ts.isParameter(node) || ts.isBindingElement(node)) tracker.bind(node, context, path);
  else if (value.kind === 'result') {
    const whole = value.whole ?? value;
    const inner = [...value.path, ...path];
    tracker.visit(at, inner);
    for (const { from, to } of whole.summary ? transfersOf(whole.summary) : []) {
      if (from.root === 'ret') deliver(tracker, whole, to, remainder(inner, from.path));
    }
  } else {
    tracker.visit(at, path);
    // Methods that the project never calls still see their own object.
    for (const property of ts.isObjectLiteralExpression(node) ? node.properties : []) {
      const method = ts.isPropertyAssignment(property) ? unwrap(property.initializer) : property;
      if (isFunction(method) && !ts.isArrowFunction(method)) tracker.visitThis(context.inner(method), path);
    }
  }
}

function startAtFunction(tracker: Tracker, value: AbstractValue): void {
  const scope = scopeOfValue(value);
  const { node, context } = value.at;
  if (!scope) return;
  const isStaticMethod = ts.isClassLike(node.parent) && isStatic(node);
  const owner = isStaticMethod ? node.parent : tracker.session.program.classes.ownerOf(scope);
  const name = methodName(scope);

  if (owner && name !== undefined) {
    visitAccesses(tracker, owner, [name], context, (access, found) => {
      const isCalledOn =
        isStaticMethod || context !== context.top ? undefined : declaredToHave(tracker, access, scope, name);
      if (isCalledOn !== undefined) {
        if (isCalledOn) found();
        return;
      }
      tracker
        .sessionAt(access.node)
        .pointsTo(access)
        .each((each) => {
          if (mayBeSame(each, value)) found();
        });
    });
  } else if (ts.isMethodDeclaration(node) && ts.isObjectLiteralExpression(node.parent)) {
    startAt(tracker, plain('object', context.expr(node.parent)), [name ?? ANY_PROPERTY]);
  } else if (ts.isClassElement(node)) tracker.escape(value.at, []);
  else {
    if (ts.isExpression(node)) tracker.visit(value.at, []);
    if (scope.name && ts.isIdentifier(scope.name)) tracker.bindVariable(scope.name, node, context, []);
    else if (exportedName(scope) === 'default') publish(tracker, context.top.expr(node.getSourceFile()), ['default']);
    // `new this()` in a static method.
    for (const member of ts.isClassLike(node) ? node.members : []) {
      if (isStatic(member) && isFunction(member)) tracker.visitThis(context.inner(member), []);
    }
  }
}

/**
 * Whether `object.name` is this method, if the object's declared class settles it. Where a subclass of that class has
 * its own version, only the flow can tell which one runs.
 */
function declaredToHave(
  { session: { program } }: Tracker,
  { node }: Expr,
  method: Scope,
  name: string,
): boolean | undefined {
  const { classes } = program;
  const owner = classes.ownerOf(method);
  const declared = owner && isAccess(node) ? declaredClassesOf(program, node.expression) : undefined;
  if (!owner || !declared) return undefined;
  if (!declared.some((type) => classes.lineageOf(type).includes(owner) || classes.lineageOf(owner).includes(type)))
    return false;
  const inherits = (type: Scope): boolean =>
    classes.lineageOf(type).find((each) => classes.membersOf(each).has(name)) === owner &&
    !classes.subclassesOf(type).some((heir) => classes.membersOf(heir).has(name));
  return declared.some(inherits) ? true : undefined;
}

function methodName(method: Scope): string | undefined {
  if (ts.isMethodDeclaration(method)) return nameOf(method.name);
  const { parent } = outermost(method);
  if (ts.isPropertyAssignment(parent)) return nameOf(parent.name);
  return isAssignment(parent) && isAccess(parent.left) ? accessedName(parent.left) : undefined;
}

/**
 * The value is stored in an object that already exists, so every alias of that object holds it. For a field's
 * declaration, the object is `this`.
 */
export function holdIn(tracker: Tracker, object: Expr, path: Path): void {
  if (!tracker.isNew(object, path, 'held') || isPrototype(object.node)) return;
  const session = tracker.sessionAt(object.node);
  const hold = (container: AbstractValue): void => {
    const isIndex = path[0] === ANY_PROPERTY && typeOf(container) === 'Array';
    if (container.kind !== 'primitive') startAt(tracker, container, isIndex ? [ELEMENT, ...path.slice(1)] : path);
  };
  if (ts.isParameter(object.node) || ts.isPropertyDeclaration(object.node)) thisValues(session, object, hold);
  else containers(session, object, hold);
}

/** Visits the reads of the property at the head of the path, on an instance or a class. */
export function readMember(tracker: Tracker, object: AbstractValue, path: Path): void {
  const type = object.kind === 'instance' ? object.type : scopeOfValue(object);
  if (!type) return;
  const { classes } = tracker.session.program;
  const setter = classes
    .lineageOf(type)
    .flatMap((each) => classes.membersOf(each).get(path[0] ?? '') ?? [])
    .find(ts.isSetAccessor);
  if (setter?.parameters[0]) tracker.bind(setter.parameters[0], object.at.context.contextOf(setter), path.slice(1));
  visitAccesses(tracker, type, path, object.at.context, (access, found) => {
    whenMemberOf(tracker.sessionAt(access.node), access, object, found);
  });
}

/** Visits the reads of a getter. */
export function readAccessor(tracker: Tracker, context: Context, getter: ts.GetAccessorDeclaration, path: Path): void {
  thisValues(tracker.sessionAt(getter), context.expr(getter), (object) => {
    startAt(tracker, object, path);
  });
}

function visitAccesses(
  tracker: Tracker,
  type: Scope,
  [name = ANY_PROPERTY, ...path]: Path,
  context: Context,
  check: (access: Expr, found: () => void) => void,
): void {
  const { exprs, isComplete } = accessesOf(tracker.session, type, name, 'read', context.top);
  if (!isComplete || name === ANY_PROPERTY) tracker.escape(context.find(type), path);
  for (const access of exprs) {
    const { node } = access;
    if (isAccess(node) && isWritten(node) && !readsBeforeStoring(node)) continue;
    if (isAccess(node) && mayHaveAnyClass(tracker.session.program, node.expression)) {
      // Nothing says that this object is not an instance of the class.
      containers(tracker.sessionAt(node), access.context.expr(node.expression), ({ kind }) => {
        if (kind === 'unknown') tracker.escape(context.find(type), path);
      });
    }
    check(access, () => {
      if (isAccess(node)) tracker.visit(access, path);
      else tracker.bind(node, access.context, path);
    });
  }
}

function mayHaveAnyClass(program: ProgramIndex, object: ts.Node): boolean {
  const isOpen = (type: DeclaredType): boolean =>
    type.kind === 'unknown' || (type.kind === 'object' && type.declarations.every(ts.isInterfaceDeclaration));
  return !isThis(object) && alternativesOf(declaredTypeOf(program, object)).some(isOpen);
}

/** The left side of `??=`, `||=` or `&&=`. */
export function readsBeforeStoring({ parent }: ts.Node): boolean {
  return isAssignment(parent) && storesRight(parent) && parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
}

/** Follows a value to a module's importers. The path starts at the module's exports. */
export function publish(tracker: Tracker, module: Expr, path: Path): void {
  const { node: file, context: top } = module;
  if (!ts.isSourceFile(file) || !tracker.isNew(module, path, 'published')) return;
  const [name, ...rest] = path;
  const bind = (binding: ts.NamedDeclaration, inner: Path | undefined): void => {
    if (inner && binding.name && ts.isIdentifier(binding.name)) tracker.bindVariable(binding.name, binding, top, inner);
  };

  for (const specifier of tracker.session.program.modules.importersOf(file)) {
    const { parent } = specifier;
    const importer = top.expr(specifier.getSourceFile());
    if (ts.isImportDeclaration(parent) && parent.importClause) {
      const { namedBindings: bindings } = parent.importClause;
      bind(parent.importClause, exportsOf(file).named.has('default') ? remainder(path, ['default']) : path);
      if (bindings && ts.isNamespaceImport(bindings)) bind(bindings, path);
      for (const element of bindings && ts.isNamedImports(bindings) ? bindings.elements : []) {
        if ((element.propertyName ?? element.name).text === name) bind(element, rest);
      }
    } else if (ts.isExportDeclaration(parent)) {
      const { exportClause: clause } = parent;
      if (!clause && name !== 'default') publish(tracker, importer, path);
      if (clause && ts.isNamespaceExport(clause)) publish(tracker, importer, [clause.name.text, ...path]);
      for (const element of clause && ts.isNamedExports(clause) ? clause.elements : []) {
        if ((element.propertyName ?? element.name).text === name)
          publish(tracker, importer, [element.name.text, ...rest]);
      }
    } else if (ts.isCallExpression(parent)) {
      tracker.visit(top.find(parent), ts.isIdentifier(parent.expression) ? path : [AWAITED, ...path]);
    } else if (ts.isExternalModuleReference(parent)) bind(parent.parent, path);
  }
}
