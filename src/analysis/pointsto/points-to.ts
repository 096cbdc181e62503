import ts from 'typescript';
import { isDefinedInSameRun, reachingDefinitions } from '../cfg/index.js';
import { libraryOf } from '../models/index.js';
import { ANY_PROPERTY, AWAITED, ELEMENT, transfersOf } from '../models/ports.js';
import type { Lineage } from '../syntax/classes.js';
import { exportsOf, type Import, importOf, isImport } from '../syntax/exports.js';
import { isForeign } from '../syntax/modules.js';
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
import { bodyOf } from '../syntax/syntax-index.js';
import { bound } from './bindings.js';
import { callAt, isCallNode, isPipe, outputOfPipe } from './call.js';
import { largeClassesOf } from './by-type.js';
import { anyInstance, baseOf, containers, thisValues } from './callers.js';
import { readsElement } from '../models/generics.js';
import type { Context, Expr } from './contexts.js';
import { afterWaiting, CAPTURED, Escape } from './escape-state.js';
import { carry } from './library-calls.js';
import { load, loadAll } from './loads.js';
import { type Emit, marking, type Session } from './session.js';
import { isGenerator, scopeOfValue, type Target } from './targets.js';
import { type AbstractValue, external, instance, intern, plain, type Result } from './values.js';

/** One step backwards from an expression, or from a declaration to the value that it binds. */
export function fillPointsTo(session: Session, expr: Expr, emit: Emit): void {
  const { node, context } = expr;
  const choices = expr.isStage ? [] : alternatives(node);

  const large = comesFromAnywhere(expr) ? largeClassesOf(session.program, node) : undefined;

  if (large) for (const type of large) emit(anyInstance(session, type, context.top), CAPTURED);
  else if (expr.isStage) called(session, expr, emit);
  else if (ts.isIdentifier(node)) named(session, node, context, emit);
  else if (isAccess(node)) accessed(session, expr, node.expression, accessedName(node) ?? ANY_PROPERTY, emit);
  else if (choices.length > 0) {
    const isStored = ts.isBinaryExpression(node) && node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment;
    // `bind` makes a new function, however many hold the old one.
    const pass: Emit = ts.isCallExpression(node)
      ? (value) => {
          emit(value, 0);
        }
      : marking(emit, isStored ? CAPTURED : 0);
    for (const choice of choices) session.pointsTo(context.expr(choice)).each(pass);
  } else if (isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword) thisValues(session, expr, emit);
  else if (isCallNode(node)) called(session, expr, emit);
  else if (ts.isAwaitExpression(node)) loadAll(session, context.expr(node.expression), [AWAITED], expr, emit);
  else if (ts.isSpreadElement(node)) loadAll(session, context.expr(node.expression), [ELEMENT], expr, emit);
  else if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node)) {
    bound(session, node, context, emit);
  } else if (!isNullish(node) && !ts.isOmittedExpression(node)) emit(plain(kindOf(node), expr), 0);
}

/** Whether an expression takes its value from the heap, or from any of its function's callers. */
function comesFromAnywhere({ node, context }: Expr): boolean {
  if (ts.isParameter(node)) return !context.call || context.callbackEdge !== undefined;
  if (ts.isVariableDeclaration(node)) return ts.isForOfStatement(node.parent.parent);
  if (ts.isCallExpression(node)) return isAccess(node.expression) && readsElement(accessedName(node.expression) ?? '');
  return isAccess(node) || ts.isBindingElement(node);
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

function named(session: Session, name: ts.Identifier, context: Context, emit: Emit): void {
  const {
    escapes,
    program: { variables },
  } = session;
  const variable = variables.of(name);
  if (!variable) {
    const at = context.expr(name);
    if (/^(?:NaN|Infinity)$/.test(name.text)) emit(plain('primitive', at), 0);
    else if (name.text === 'arguments') emit(plain('unknown', at), 0);
    else if (name.text !== 'undefined') emit(external(at, { specifier: undefined, path: [name.text] }), CAPTURED);
    return;
  }
  const imported = importOf(variable.declaration);
  if (imported) {
    exported(session, imported, context.top, emit);
    return;
  }
  for (const definition of reachingDefinitions(variables, name)) {
    const isReplaced = ts.isIdentifier(definition) && scopeOf(definition) !== variable.scope;
    let own: number | undefined;
    const pass: Emit = (value, escape) => {
      if (!escapes || !isTracked(value)) emit(value, 0);
      else if (value.kind === 'function' && (definition === value.at.node || callOf(name))) emit(value, CAPTURED);
      else {
        own ??= escapes.stateAt(name, variable, definition) | (isReplaced ? Escape.replaced : 0);
        const later = afterWaiting(escape);
        emit(value, own | (later !== escape && escapes.hasWaited(definition, name) ? later : escape));
      }
    };
    // Unless it comes just before the read, an assignment in a closure may belong to any run of that closure.
    const isOfAnyRun = isReplaced && !isDefinedInSameRun(definition, name);
    const at = (isOfAnyRun ? context.contextOf(variable.scope) : context).find(definition);
    if (ts.isIdentifier(definition)) bound(session, definition, at.context, pass);
    else session.pointsTo(at).each(pass);
  }
}

/** Only the escape state of an object that can be fresh is worth working out. */
function isTracked({ kind }: AbstractValue): boolean {
  return kind !== 'primitive' && kind !== 'unknown' && kind !== 'external' && kind !== 'module';
}

/** The value of an import, or of the declaration or expression that a module exports. */
export function exported(session: Session, source: ts.Node | Import, top: Context, listener: Emit): void {
  const emit = marking(listener, CAPTURED);
  if (!isImport(source)) {
    session.pointsTo(top.find(source)).each(emit);
    return;
  }
  const { specifier, name } = source;
  const at = top.find(specifier);
  const file = session.program.modules.fileOf(specifier);
  if (!file) emit(external(at, { specifier: specifier.text, path: name === undefined ? [] : [name] }), 0);
  else if (name !== undefined) session.parts(moduleValue(top, file), name).each(emit);
  else {
    const { named: names, whole } = exportsOf(file);
    if (whole.length === 0 || names.size > 0) emit(moduleValue(top, file), 0);
    for (const expression of whole) exported(session, expression, top, emit);
  }
}

function accessed(session: Session, expr: Expr, object: ts.Expression, field: string, emit: Emit): void {
  const type = object.kind === ts.SyntaxKind.SuperKeyword ? baseOf(session, expr) : undefined;
  if (type) {
    const { classes } = session.program;
    const owner = classes.lineageOf(type).find((each) => classes.membersOf(each).has(field));
    const method = owner && classes.membersOf(owner).get(field)?.find(ts.isMethodDeclaration);
    emit(method ? plain('function', expr.context.find(method)) : plain('unknown', expr), 0);
  } else if (object.kind === ts.SyntaxKind.SuperKeyword) emit(plain('unknown', expr), 0);
  else {
    containers(session, expr.context.expr(object), (container, escape) => {
      load(session, container, escape, field, expr, emit);
    });
  }
}

function called(session: Session, expr: Expr, emit: Emit): void {
  const { node, context, isStage } = expr;
  const imported = isStage ? undefined : importOf(node);
  const isDynamicImport = !isStage && ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  const specifier = isDynamicImport ? node.arguments[0] : undefined;
  if (imported) exported(session, imported, context.top, emit);
  else if (specifier && ts.isStringLiteralLike(specifier)) exported(session, { specifier }, context.top, emit);
  else if (!isStage && isPipe(session.program, node)) {
    const output = outputOfPipe(expr, -1);
    if (output) session.pointsTo(output).each(emit);
  } else {
    session.targets(callAt(expr)).each((target, escape) => {
      returned(session, expr, target, escape, emit);
    });
  }
}

function returned(session: Session, site: Expr, target: Target, escape: number, emit: Emit): void {
  if (target.kind === 'result') summarised(session, target, escape, emit);
  else if (target.kind !== 'project') emit(target, 0);
  else {
    const type = scopeOfValue(target.allocation);
    if (type && callAt(site).isNew) {
      const lineage = session.program.classes.lineageOf(type);
      emit(instance(site, lineage, target.allocation.at.context), isKeptByConstructor(session, lineage) ? CAPTURED : 0);
    }
    outcome(session, target.run, site, emit);
  }
}

/** A base class that has no model may register its instances, or return a shared one. */
function isKeptByConstructor({ escapes, program: { classes, modules } }: Session, lineage: Lineage): boolean {
  if (!escapes) return false;
  const base = classes.foreignBaseOf(lineage[0]);
  const resolved = base && modules.resolve(base);
  const isKnown = isForeign(resolved) && libraryOf(resolved.specifier) !== undefined;
  return (base !== undefined && !isKnown) || lineage.some((each) => escapes.ofThis(each) & Escape.captured);
}

/** The exports of a file. They are placed at its last token, since every value's node must have a parent. */
function moduleValue(top: Context, file: ts.SourceFile): AbstractValue {
  return plain('module', top.expr(file.endOfFileToken));
}

/** What a run gives to its caller. */
export function outcome(session: Session, run: Context, site: Expr, emit: Emit): void {
  if (!run.scope) return;
  if (isGenerator(run) || hasModifier(run.scope, ts.SyntaxKind.AsyncKeyword)) {
    emit(
      intern(site, run, () => ({ kind: 'suspended', at: site, body: run })),
      0,
    );
  } else for (const expression of bodyOf(run.scope).returns) session.pointsTo(run.expr(expression)).each(emit);
}

function summarised(session: Session, result: Result, escape: number, emit: Emit): void {
  const { summary } = result;
  const transfers = summary ? transfersOf(summary).filter(({ to }) => to.root === 'ret' && to.path.length === 0) : [];
  if (!summary || summary.returns !== undefined) emit(result, summary && !summary.mayReuse ? escape : CAPTURED);
  else if (transfers.length === 0) emit(plain('primitive', result.at), 0);
  for (const transfer of transfers) carry(session, result, transfer, emit);
}
