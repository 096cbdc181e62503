import ts from 'typescript';
import { ANY_PROPERTY, AWAITED, ELEMENT, transfersOf } from '../libraries/ports.js';
import { exportsOf, type Import, importOf, isImport } from '../syntax/exports.js';
import {
  accessedName,
  alternatives,
  callOf,
  hasModifier,
  isAccess,
  isFunction,
  isNullish,
  isThis,
  scopeOf,
} from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { afterWaiting, HELD, Trail } from '../syntax/retention.js';
import { dominates } from '../syntax/variables.js';
import { bound } from './bindings.js';
import { callAt, isCallNode, isPipe, outputOfPipe } from './call.js';
import { baseOf, containers, selves } from './callers.js';
import type { Frame, Ref } from './frames.js';
import { load, loadAll } from './loads.js';
import { type Emit, marking, type Session } from './session.js';
import type { Cell } from './solver.js';
import { carry } from './summaries.js';
import { isGenerator, scopeOfValue, type Target } from './targets.js';
import { external, instance, intern, plain, type Result, type Value } from './values.js';

/** An expression with more values than this is as good as unknown. */
const MOST_ORIGINS = 256;

/** One step backwards from an expression, or from a declaration to the value that it binds. */
export function fillOrigins(session: Session, ref: Ref, cell: Cell<Value>): void {
  const { node, frame } = ref;
  const emit: Emit = (value, trail) => {
    cell.add(cell.items.size < MOST_ORIGINS || cell.items.has(value) ? value : plain('unknown', ref), trail);
  };
  const choices = ref.isStage ? [] : alternatives(node);

  if (ref.isStage) called(session, ref, emit);
  else if (ts.isIdentifier(node)) named(session, node, frame, emit);
  else if (isAccess(node)) accessed(session, ref, node.expression, accessedName(node) ?? ANY_PROPERTY, emit);
  else if (choices.length > 0) {
    const isStored = ts.isBinaryExpression(node) && node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment;
    // `bind` makes a new function, however many hold the old one.
    const pass: Emit = ts.isCallExpression(node)
      ? (value) => {
          emit(value, 0);
        }
      : marking(emit, isStored ? HELD : 0);
    for (const choice of choices) session.origins(frame.ref(choice)).each(pass);
  } else if (isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword) selves(session, ref, emit);
  else if (isCallNode(node)) called(session, ref, emit);
  else if (ts.isAwaitExpression(node)) loadAll(session, frame.ref(node.expression), [AWAITED], ref, emit);
  else if (ts.isSpreadElement(node)) loadAll(session, frame.ref(node.expression), [ELEMENT], ref, emit);
  else if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node)) {
    bound(session, node, frame, emit);
  } else if (!isNullish(node) && !ts.isOmittedExpression(node)) emit(plain(kindOf(node), ref), 0);
}

function kindOf(node: ts.Node): 'object' | 'array' | 'function' | 'module' | 'primitive' | 'unknown' {
  if (ts.isModuleDeclaration(node)) return 'module';
  if (ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node)) return 'object';
  if (ts.isArrayLiteralExpression(node)) return 'array';
  if (isFunction(node) || ts.isClassLike(node)) return 'function';
  const isPrimitive =
    (ts.isLiteralExpression(node) && !ts.isRegularExpressionLiteral(node)) ||
    node.kind === ts.SyntaxKind.TrueKeyword ||
    node.kind === ts.SyntaxKind.FalseKeyword ||
    ts.isTemplateExpression(node) ||
    ts.isBinaryExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isPostfixUnaryExpression(node) ||
    ts.isTypeOfExpression(node) ||
    ts.isEnumDeclaration(node);
  return isPrimitive ? 'primitive' : 'unknown';
}

function named(session: Session, name: ts.Identifier, frame: Frame, emit: Emit): void {
  const { variables, retention } = session.source;
  const variable = variables.of(name);
  if (!variable) {
    const at = frame.ref(name);
    if (/^(?:NaN|Infinity)$/.test(name.text)) emit(plain('primitive', at), 0);
    else if (name.text === 'arguments') emit(plain('unknown', at), 0);
    else if (name.text !== 'undefined') emit(external(at, { specifier: undefined, path: [name.text] }), HELD);
    return;
  }
  const imported = importOf(variable.declaration);
  if (imported) {
    exported(session, imported, frame.top, emit);
    return;
  }
  for (const definition of variables.definitionsAt(name, variable)) {
    const isCaptured = scopeOf(name) !== variable.scope || scopeOf(definition) !== variable.scope;
    const isReplaced = ts.isIdentifier(definition) && scopeOf(definition) !== variable.scope;
    let own: number | undefined;
    const pass: Emit = (value, trail) => {
      if (!isTracked(value)) emit(value, 0);
      else if (value.kind === 'function' && (definition === value.at.node || callOf(name))) emit(value, HELD);
      else {
        own ??= retention.trailAt(name, variable, definition) | (isReplaced ? Trail.replaced : 0);
        emit(value, own | (isCaptured && !dominates(definition, name) ? afterWaiting(trail) : trail));
      }
    };
    // Unless it comes just before the read, an assignment in a closure may belong to any run of that closure.
    const at = (isReplaced && !dominates(definition, name) ? frame.frameOf(variable.scope) : frame).find(definition);
    if (ts.isIdentifier(definition)) bound(session, definition, at.frame, pass);
    else session.origins(at).each(pass);
  }
}

/** Only the trail of an object that can be fresh is worth working out. */
function isTracked({ kind }: Value): boolean {
  return kind !== 'primitive' && kind !== 'unknown' && kind !== 'external' && kind !== 'module';
}

/** The value of an import, or of the declaration or expression that a module exports. */
export function exported(session: Session, source: ts.Node | Import, top: Frame, listener: Emit): void {
  const emit = marking(listener, HELD);
  if (!isImport(source)) {
    session.origins(top.find(source)).each(emit);
    return;
  }
  const { specifier, name } = source;
  const at = top.find(specifier);
  const file = session.source.modules.fileOf(specifier);
  if (!file) emit(external(at, { specifier: specifier.text, path: name === undefined ? [] : [name] }), 0);
  else if (name !== undefined) session.parts(plain('module', top.ref(file)), name).each(emit);
  else {
    const { named: names, whole } = exportsOf(file);
    if (whole.length === 0 || names.size > 0) emit(plain('module', top.ref(file)), 0);
    for (const expression of whole) exported(session, expression, top, emit);
  }
}

function accessed(session: Session, ref: Ref, object: ts.Expression, slot: string, emit: Emit): void {
  const type = object.kind === ts.SyntaxKind.SuperKeyword ? baseOf(session, ref) : undefined;
  if (type) {
    const { classes } = session.source;
    const owner = classes.lineageOf(type).find((each) => classes.membersOf(each).has(slot));
    const method = owner && classes.membersOf(owner).get(slot)?.find(ts.isMethodDeclaration);
    emit(method ? plain('function', ref.frame.find(method)) : plain('unknown', ref), 0);
  } else if (object.kind === ts.SyntaxKind.SuperKeyword) emit(plain('unknown', ref), 0);
  else {
    containers(session, ref.frame.ref(object), (container, trail) => {
      load(session, container, trail, slot, ref, emit);
    });
  }
}

function called(session: Session, ref: Ref, emit: Emit): void {
  const { node, frame, isStage } = ref;
  const imported = isStage ? undefined : importOf(node);
  const isDynamicImport = !isStage && ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  const specifier = isDynamicImport ? node.arguments[0] : undefined;
  if (imported) exported(session, imported, frame.top, emit);
  else if (specifier && ts.isStringLiteralLike(specifier)) exported(session, { specifier }, frame.top, emit);
  else if (!isStage && isPipe(session.source, node)) {
    const output = outputOfPipe(ref, -1);
    if (output) session.origins(output).each(emit);
  } else {
    session.targets(callAt(ref)).each((target) => {
      returned(session, ref, target, emit);
    });
  }
}

function returned(session: Session, site: Ref, target: Target, emit: Emit): void {
  if (target.kind === 'result') summarised(session, target, emit);
  else if (target.kind !== 'project') emit(target, 0);
  else {
    const { classes, retention } = session.source;
    const type = scopeOfValue(target.made);
    if (type && callAt(site).isNew) {
      const kept = classes.lineageOf(type).reduce((all, each) => all | (retention.ofSelf(each) & Trail.held), 0);
      emit(instance(site, classes.lineageOf(type), target.made.at.frame), kept && HELD);
    }
    outcome(session, target.run, site, emit);
  }
}

/** What a run gives to its caller. */
export function outcome(session: Session, run: Frame, site: Ref, emit: Emit): void {
  if (!run.scope) return;
  if (isGenerator(run) || hasModifier(run.scope, ts.SyntaxKind.AsyncKeyword)) {
    emit(
      intern(site, run, () => ({ kind: 'suspended', at: site, body: run })),
      0,
    );
  } else for (const expression of bodyOf(run.scope).returns) session.origins(run.ref(expression)).each(emit);
}

function summarised(session: Session, result: Result, emit: Emit): void {
  const { row } = result;
  const transfers = row ? transfersOf(row).filter(({ to }) => to.root === 'ret' && to.path.length === 0) : [];
  if (!row || row.returns !== undefined) emit(result, row ? 0 : HELD);
  else if (transfers.length === 0) emit(plain('primitive', result.at), 0);
  for (const transfer of transfers) carry(session, result, transfer, emit);
}
