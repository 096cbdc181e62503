import ts from 'typescript';
import { mayRepeat, reachingDefinitions, storeOf } from '../../cfg/index.js';
import { keepsArrayKind } from '../../models/databases.js';
import { typeNamed } from '../../models/index.js';
import { addsElements } from '../../models/keyed.js';
import {
  ANY_PROPERTY,
  AWAITED,
  ELEMENT,
  isElement,
  overlaps,
  type Path,
  type Port,
  transfersOf,
} from '../../models/ports.js';
import { isSamePlace, placeNamedBy } from '../../pointsto/access-paths.js';
import { argumentsAt, fieldOfBinding } from '../../pointsto/bindings.js';
import { declaredClassesOf } from '../../pointsto/by-type.js';
import type { Context, Expr } from '../../pointsto/contexts.js';
import type { Flow } from '../../pointsto/flow.js';
import type { Result } from '../../pointsto/values.js';
import { importOf } from '../../syntax/exports.js';
import type { ProgramIndex } from '../../syntax/index.js';
import { majorVersion } from '../../syntax/manifests.js';
import { isForeign } from '../../syntax/modules.js';
import {
  type Access,
  accessedName,
  alternatives,
  callOf,
  findAll,
  isAccess,
  isAssignment,
  isFunction,
  isNullish,
  isThis,
  isWritten,
  nameOf,
  outermost,
  parametersOf,
  scopeOf,
  storesRight,
  unwrap,
} from '../../syntax/nodes.js';
import { bodyOf, syntaxIndexOf } from '../../syntax/syntax-index.js';
import { isInTestFile } from '../../syntax/test-files.js';
import { alternativesOf, type DeclaredType, declaredTypeOf, isPlainlyPrimitive } from '../../types/index.js';
import { allocatesValue, isQuery, reusedBy } from './calls.js';
import { type Operand, operandsAt } from './operands.js';
import type { Source } from './sources.js';

const MOST_STEPS = 200;
const LONGEST_PATH = 7;

export interface Step extends Operand {
  /** The calls that were followed up to get here. */
  readonly route: readonly Context[];
  /** The values are only given to unseen code, which may hand them back. */
  readonly isAside: boolean;
  /** The last field of a project's class that was read on the way, to go on from if its object is lost. */
  readonly field?: { readonly owner: ts.Node; readonly name: string; readonly path: Path } | undefined;
}

/** Follows values backwards to their sources, through variables, fields, callbacks, calls and library models. */
export class Tracer {
  readonly sources: (Source & Step)[] = [];
  readonly stations: Step[] = [];
  private readonly seen = new Map<Expr, Set<string>>();
  private readonly steps: Step[] = [];

  constructor(
    private readonly flow: Flow,
    private readonly without: readonly ts.Node[],
    private readonly deepestCaller: number,
  ) {}

  /** Returns whether it came to an end. */
  run(operands: readonly Operand[]): boolean {
    const route: Step['route'] = [];
    for (const { expr, path } of operands) this.follow({ expr, path, route, isAside: false }, expr);
    for (const [index, step] of this.steps.entries()) {
      if (index > MOST_STEPS || step.path.length > LONGEST_PATH) this.end('shared', step);
      else this.visit(step);
    }
    return this.steps.length <= MOST_STEPS;
  }

  private follow(from: Step, expr: Expr | ts.Node, path: Path = from.path): void {
    const next = 'context' in expr ? expr : from.expr.context.find(expr);
    const key = [from.isAside, from.route.map(({ call }) => call?.site.node.pos), ...path].join(' ');
    const keys = this.seen.get(next) ?? new Set();
    if (keys.has(key)) return;
    this.seen.set(next, keys.add(key));
    this.steps.push({ ...from, expr: next, path });
  }

  private end(kind: Source['kind'], step: Step): void {
    if (kind === 'shared' && step.field && this.steps.length < MOST_STEPS) {
      const { owner, name, path } = step.field;
      this.field({ ...step, path, field: undefined }, owner, name);
      return;
    }
    this.stations.push(step);
    if (!step.isAside) this.sources.push({ ...step, kind });
  }

  private visit(step: Step): void {
    const { expr, path } = step;
    const { node } = expr;
    const choices = ts.isAwaitExpression(node) ? [node.expression] : alternatives(node);
    if (isNullish(node)) return;
    if (expr.isStage) this.end('shared', step);
    else if (choices.length > 0) for (const choice of choices) this.follow(step, choice);
    else if (path.length === 0 && isPlainlyPrimitive(this.flow.program, node)) this.end('primitive', step);
    else if (ts.isIdentifier(node)) this.name(step, node);
    else if (isAccess(node)) this.access(step, node);
    else if (ts.isSpreadElement(node)) this.elementOf(step, node.expression);
    else if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node))
      this.declaration(step, node);
    else if (ts.isCallOrNewExpression(node)) this.call(step, node);
    else if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node))
      this.literal(step, node);
    else this.end('state', step);
  }

  private name(step: Step, name: ts.Identifier): void {
    const { variables, modules } = this.flow.program;
    const variable = variables.of(name);
    if (!variable || importOf(variable.declaration)) {
      const resolved = modules.resolve(name);
      if (resolved && !isForeign(resolved) && ts.isExpression(resolved)) this.follow(step, this.flow.expr(resolved));
      else if (!step.isAside) this.end('state', { ...step, expr: this.flow.expr(variable?.declaration ?? name) });
      return;
    }
    for (const definition of reachingDefinitions(variables, name)) {
      const store = storeOf(definition);
      if (!ts.isIdentifier(definition)) this.follow(step, definition);
      else if (isAssignment(store) && storesRight(store)) this.follow(step, store.right);
      else this.end('shared', step);
    }
    this.additions(step, variables.referencesTo(variable).reads);
  }

  /** What `list.push(item)` and `set.add(item)` put into a container that is named by some expressions. */
  private additions(step: Step, names: readonly ts.Node[]): void {
    const [first, ...rest] = step.path;
    for (const { parent } of isElement(first) ? names : []) {
      const call = isAccess(parent) && addsElements(accessedName(parent)) ? callOf(parent) : undefined;
      if (call && !this.without.includes(call)) for (const item of call.arguments) this.follow(step, item, rest);
    }
  }

  private access(step: Step, access: ts.PropertyAccessExpression | ts.ElementAccessExpression): void {
    const { program } = this.flow;
    const field = accessedName(access);
    const owner = alternativesOf(declaredTypeOf(program, access.expression));
    const isDictionary = owner.some(
      (type) => type.kind === 'object' || (type.kind === 'library' && type.name === 'Record'),
    );
    if (field === undefined && (isDictionary || isFilledOnDemand(program, access))) {
      this.end('shared', step);
    } else if (field !== undefined && (isThis(unwrap(access.expression)) || owner[0]?.kind === 'class')) {
      const type = owner[0]?.kind === 'class' ? owner[0].declaration : program.classes.ownerOfThis(access);
      this.field(step, type, field);
    } else {
      const [type, another] = declaredClassesOf(program, access.expression) ?? [];
      const read = type && !another && field !== undefined ? { owner: type, name: field, path: step.path } : undefined;
      this.follow({ ...step, field: step.field ?? read }, access.expression, [field ?? ELEMENT, ...step.path]);
    }
  }

  /** A field of `this` or of a class has what the class's own file puts there. */
  private field(step: Step, owner: ts.Node, name: string): void {
    const { program } = this.flow;
    const place: Step = { ...step, expr: this.flow.expr(owner), path: [name, ...step.path] };
    const accesses = (syntaxIndexOf(owner.getSourceFile()).members.get(name) ?? []).filter((each) => {
      const named = placeNamedBy(program, each);
      return named?.root === owner && named.path.length === 1;
    });
    const declared = ts.isClassLike(owner) ? [...owner.members, ...parametersOf(owner)] : [];
    const values = [
      ...declared.filter((each) => each.name && nameOf(each.name) === name).flatMap(valuesOfMember),
      ...accesses.flatMap((each) => (isWritten(each) && isAssignment(each.parent) ? each.parent.right : [])),
    ];
    this.stations.push(place);
    if (values.length === 0) this.end('state', place);
    for (const value of values) this.follow(step, this.flow.expr(value));
    this.additions({ ...step, expr: this.flow.expr(owner) }, accesses);
  }

  private declaration(step: Step, node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement): void {
    this.stations.push(step);
    if (node.initializer) this.follow(step, node.initializer);
    if (ts.isParameter(node)) this.parameter(step, node);
    else if (ts.isBindingElement(node)) {
      this.follow(step, node.parent.parent, node.dotDotDotToken ? step.path : [fieldOfBinding(node), ...step.path]);
    } else if (ts.isForOfStatement(node.parent.parent)) this.elementOf(step, node.parent.parent.expression);
  }

  private elementOf(step: Step, list: ts.Node): void {
    if (isKeyed(this.flow, list) && !ts.isNewExpression(unwrap(list))) this.end('shared', step);
    else this.follow(step, list, [ELEMENT, ...step.path]);
  }

  private parameter(step: Step, parameter: ts.ParameterDeclaration): void {
    const { context } = step.expr;
    const { scope, call, callbackEdge } = context;
    const index = scope ? parametersOf(scope).indexOf(parameter) : -1;
    if (callbackEdge) {
      const { result } = callbackEdge;
      const isGiven = (to: Port): boolean =>
        to.root === 'parameter' && to.index === callbackEdge.index && to.parameter === index;
      for (const { from, to } of transfersOf(result.summary ?? {}))
        if (isGiven(to)) this.port(step, result, from, step.path);
    } else if (call && !parameter.dotDotDotToken)
      for (const argument of argumentsAt(call.args, index)) this.follow(step, argument);
    else this.callers(step, context);
  }

  private callers(step: Step, open: Context): void {
    const { node } = step.expr;
    const isCallback = open.scope !== undefined && ts.isCallExpression(outermost(open.scope).parent);
    const isFollowed = !open.call && (isCallback || step.route.length < this.deepestCaller);
    // What a test passes says little about what the program does.
    const isRelevant = (run: Context | undefined): boolean =>
      !run?.call || !isInTestFile(run.call.site.node) || isInTestFile(node);
    const runs = isFollowed ? this.flow.callers(open).filter(isRelevant) : [];
    for (const run of runs.length > 0 ? runs : [undefined]) {
      if (run?.call) this.follow(isCallback ? step : { ...step, route: [...step.route, run] }, run.expr(node));
      else this.end('input', step);
    }
  }

  private literal(step: Step, node: ts.ArrayLiteralExpression | ts.ObjectLiteralExpression | ts.JsxAttributes): void {
    const [field, ...rest] = step.path;
    if (field === undefined) this.allocation(step);
    else if (ts.isArrayLiteralExpression(node)) {
      const hasSpread = node.elements.some(ts.isSpreadElement);
      node.elements.forEach((element, index) => {
        if (overlaps(hasSpread ? ELEMENT : String(index), field)) this.follow(step, element, rest);
      });
    } else if (isElement(field) || field === ANY_PROPERTY) this.end('shared', step);
    else {
      for (const property of [...node.properties].reverse()) {
        if (ts.isSpreadAssignment(property) || ts.isJsxSpreadAttribute(property))
          this.follow(step, property.expression);
        else if (nameOf(property.name) === field) {
          for (const value of valuesOfMember(property)) this.follow(step, value, rest);
          return;
        }
      }
    }
  }

  /** What is made once, when its module loads, is a constant. */
  private allocation(step: Step): void {
    let site = step.expr;
    while (site.context.call) site = site.context.call.site;
    const isConstant =
      !site.context.scope && !mayRepeat(site.node) && !step.expr.context.callbackEdge && isNamedAtTop(site.node);
    this.end(isConstant ? 'state' : 'allocation', step);
  }

  private call(step: Step, call: ts.CallExpression | ts.NewExpression): void {
    const { flow } = this;
    if (step.path.length === 0 && (ts.isNewExpression(call) || allocatesValue(flow.program, call))) {
      const reused = reusedBy(flow.program, call);
      if (reused) this.follow({ ...step, isAside: true }, reused);
      this.allocation(step);
      return;
    }
    const targets = isQuery(flow.program, call) ? [] : flow.targets(step.expr);
    // A test's stand-in says nothing of what the real thing gives.
    const isReal = (code: ts.Node): boolean => !isInTestFile(code) || isInTestFile(call);
    const known = targets.filter((target) =>
      target.kind === 'project' ? isReal(target.allocation.at.node) : target.kind === 'result' && target.summary,
    );
    if (known.length === 0) this.unseen(step, call);
    for (const target of known) {
      if (target.kind === 'result') this.library(step, target);
      else if (target.kind === 'project' && target.run.scope) this.returned(step, target.run, ts.isNewExpression(call));
    }
  }

  private returned(step: Step, run: Context, isNew: boolean): void {
    const { scope } = run;
    const [field, ...rest] = step.path;
    if (!scope || (isFunction(scope) && scope.asteriskToken)) this.end('load', step);
    else if (!isNew || field === undefined) for (const each of bodyOf(scope).returns) this.follow(step, run.expr(each));
    else {
      const members = this.flow.program.classes.membersOf(scope).get(field) ?? [];
      const values = members.flatMap((each) =>
        isAccess(each) && isAssignment(each.parent) ? each.parent.right : valuesOfMember(each),
      );
      if (values.length === 0) this.end('state', step);
      for (const value of values) this.follow(step, run.find(value), rest);
    }
  }

  private unseen(step: Step, call: ts.CallExpression | ts.NewExpression): void {
    const callee = unwrap(call.expression);
    const isAwaited = ts.isAwaitExpression(outermost(call).parent);
    const isRequest =
      isAwaited || isQuery(this.flow.program, call) || call.arguments?.some(ts.isObjectLiteralExpression);
    const isRegistry = isAccess(callee) && accessedName(callee) === 'get' && !isRequest && call.arguments?.length === 1;
    this.end(isRegistry && !ts.isPropertyAccessExpression(outermost(call).parent) ? 'shared' : 'load', step);
    if (isRequest) return;
    // `pickOne(list)` and `list.first()` may give one of the very objects.
    for (const given of [...(call.arguments ?? []), ...(isAccess(callee) ? [callee.expression] : [])]) {
      for (const path of [step.path, [ELEMENT, ...step.path]]) this.follow({ ...step, isAside: true }, given, path);
    }
  }

  private library(step: Step, result: Result): void {
    const { summary = {}, self } = result;
    if (self && summary.uses && isKeyed(this.flow, self.node)) this.end('shared', step);
    else if (summary.returns === 'Parsed') this.end('load', step);
    else if (summary.returns !== undefined && summary.returns !== 'Promise' && step.path.length === 0) {
      const { codebase } = this.flow.program;
      const major = majorVersion(codebase, result.at.node.getSourceFile(), 'mongoose');
      if (self && keepsArrayKind(result.call.method ?? '', major)) this.follow(step, self);
      else this.allocation(step);
    } else {
      if (summary.hook === 'state') this.end('state', step);
      for (const { from, to } of transfersOf(summary)) {
        const inner = to.path.filter((field) => field !== AWAITED);
        const fits = to.root === 'ret' && inner.every((field, index) => overlaps(field, step.path[index] ?? AWAITED));
        if (fits) this.port(step, result, from, step.path.slice(inner.length));
      }
    }
  }

  private port(step: Step, result: Result, port: Port, rest: Path): void {
    if (result.self && result.summary?.uses && isKeyed(this.flow, result.self.node)) this.end('shared', step);
    else if (port.root === 'text') this.end('primitive', step);
    else if (port.root === 'other') this.end('load', { ...step, expr: result.at, path: rest });
    else for (const { expr, path } of operandsAt(this.flow, result, port)) this.follow(step, expr, [...path, ...rest]);
  }
}

function valuesOfMember(member: ts.Node): ts.Node[] {
  if (ts.isParameter(member)) return ts.isParameterPropertyDeclaration(member, member.parent) ? [member] : [];
  if (ts.isShorthandPropertyAssignment(member)) return [member.name];
  if (ts.isGetAccessor(member)) return [...bodyOf(member).returns];
  const hasValue = ts.isPropertyDeclaration(member) || ts.isPropertyAssignment(member) || ts.isJsxAttribute(member);
  return hasValue && member.initializer ? [member.initializer] : [];
}

function isNamedAtTop(node: ts.Node): boolean {
  const holder = ts.findAncestor(
    node,
    (each) => ts.isVariableDeclaration(each) || ts.isPropertyDeclaration(each) || ts.isStatement(each),
  );
  return holder !== undefined && !ts.isStatement(holder);
}

function isKeyed({ program }: Flow, node: ts.Node): boolean {
  const isSetOrMap = (type: DeclaredType): boolean =>
    type.kind === 'library' && /set|map/.test(typeNamed(type.name)?.collection ?? '');
  return alternativesOf(declaredTypeOf(program, node)).some(isSetOrMap);
}

/** `cache[id] || (cache[id] = new Point(x, y))` hands out one object for each value, whatever the cache is made of. */
function isFilledOnDemand(program: ProgramIndex, read: Access): boolean {
  const isStore = (node: ts.Node): node is ts.ElementAccessExpression =>
    ts.isElementAccessExpression(node) && isWritten(node) && isSamePlace(program, node.expression, read.expression);
  const scope = scopeOf(read);
  return scope !== undefined && findAll(scope, isStore).length > 0;
}
