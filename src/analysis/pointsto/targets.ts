import ts from 'typescript';
import { libraryOf, overloadIn, summaryIn, typeNamed } from '../models/index.js';
import { qualifiedName, unqualified } from '../models/names.js';
import { standard, USUAL_METHODS } from '../models/standard.js';
import type { Library, Summary } from '../models/table.js';
import { constructorOf, isFunction, type Scope } from '../syntax/nodes.js';
import type { ProgramIndex } from '../syntax/program-index.js';
import { declaredReceiverOf } from './by-type.js';
import { type Call, callAt } from './call.js';
import { baseOf, containers } from './callers.js';
import type { CallbackEdge, Context, Expr } from './contexts.js';
import { Escape } from './escape-state.js';
import { load } from './loads.js';
import type { Session } from './session.js';
import type { Cell } from './solver.js';
import { type AbstractValue, intern, plain, type Plain, type Result } from './values.js';

/** A project function, library code, or unknown code. */
export type Target =
  { readonly kind: 'project'; readonly allocation: AbstractValue; readonly run: Context } | Result | Plain;

/** Calls nested deeper than this share their contexts, which keeps recursion finite. */
const DEEPEST_CONTEXT = 8;
/** The shallowest session answers when the others cannot, so it goes only this deep into calls. */
const SHALLOW_CONTEXT = 2;

/** The run of a function that a call starts. */
export function enter(open: Context, call: Call, callbackEdge?: CallbackEdge): Context {
  const { node, context, isStage } = call.site;
  const callee = open.depth < DEEPEST_CONTEXT ? open : open.top.contextOf(open.scope);
  if (callbackEdge && context.depth >= DEEPEST_CONTEXT) return callee;
  if (callbackEdge || (context.depth < DEEPEST_CONTEXT && !context.isWithin(node)))
    return callee.boundTo(call, callbackEdge);
  const anyCaller = context.top.contextOf(context.scope);
  return callee.boundTo(callAt(isStage ? anyCaller.stage(node) : anyCaller.expr(node)));
}

export function scopeOfValue({ kind, at: { node } }: AbstractValue): Scope | undefined {
  return kind === 'function' && (isFunction(node) || ts.isClassLike(node)) ? node : undefined;
}

/** The open context of the code that calling a function or constructing a class starts with. */
export function entryOf({ classes }: ProgramIndex, callee: AbstractValue): Context | undefined {
  const scope = scopeOfValue(callee);
  if (!scope) return undefined;
  const lineage = ts.isClassLike(scope) ? classes.lineageOf(scope) : [];
  return callee.at.context.contextOf(lineage.find((each) => !ts.isClassLike(each) || constructorOf(each)) ?? scope);
}

export function fillTargets(session: Session, call: Call, { add }: Cell<Target>): void {
  const seen = new Set<AbstractValue>();
  const unknown = plain('unknown', call.site);

  function dispatch(callee: AbstractValue): void {
    if (seen.has(callee)) return;
    seen.add(callee);
    const open = entryOf(session.program, callee);
    if (open && session.depth === 0 && call.site.context.depth >= SHALLOW_CONTEXT) {
      session.solver.cut('depth');
      add(unknown);
    } else if (open) add({ kind: 'project', allocation: callee, run: enter(open, call) });
    else if (callee.kind === 'external') add(applyFunction(call, libraryOf(callee.specifier), qualifiedName(callee)));
    else if (callee.kind === 'result' && callee.isPartial)
      add(applyFunction(call, callee.library, callee.operation, callee));
    else add(applyMethod(call, typeOf(callee), '()', call.callee) ?? unknown);
  }

  const { receiver, method } = call;
  if (call.callee.node.kind === ts.SyntaxKind.SuperKeyword) {
    const base = baseOf(session, call.callee);
    dispatch(base ? plain('function', call.site.context.find(base)) : unknown);
    return;
  }
  if (!receiver || method === undefined || receiver.node.kind === ts.SyntaxKind.SuperKeyword) {
    session.pointsTo(call.callee).each(dispatch);
    return;
  }
  const declared = declaredReceiverOf(session.program, call);
  const byType =
    declared === 'primitive'
      ? assumeMethod(call, plain('primitive', receiver), method, receiver)
      : declared && applyMethod(call, declared, method, receiver);
  if (byType) {
    add(byType);
    return;
  }
  containers(session, receiver, (self) => {
    const known = modelledMethodOf(self, call);
    const assumed = known ?? assumeMethod(call, self, method, receiver);
    if (assumed) add(assumed, known || self.kind === 'primitive' ? 0 : Escape.assumed);
    else load(session, self, 0, method, call.callee, dispatch);
  });
}

/** The call of a method on a library object, if its model has that method. */
export function modelledMethodOf(self: AbstractValue, call: Call): Result | undefined {
  const { receiver, method } = call;
  return receiver && method !== undefined ? applyMethod(call, typeOf(self), method, receiver) : undefined;
}

/** The name of a value's type in the models. */
export function typeOf(value: AbstractValue): string | undefined {
  if (value.kind === 'array') return 'Array';
  if (value.kind === 'suspended') return isGenerator(value.body) ? 'Array' : 'Promise';
  return value.kind === 'result' ? value.type : undefined;
}

export function isGenerator({ scope }: Context): boolean {
  return scope !== undefined && isFunction(scope) && scope.asteriskToken !== undefined;
}

/** With a spread among them, the number of arguments is not known. */
function countOf(args: readonly Expr[]): number {
  return args.some(({ node }) => ts.isSpreadElement(node)) ? NaN : args.length;
}

function applyFunction(call: Call, library: Library | undefined, operation: string, partial?: Result): Result {
  return intern(call.site, partial ?? `call ${operation}`, () => {
    const name = unqualified(operation);
    const earlier = partial?.args ?? [];
    const summary = overloadIn(library?.functions, name, countOf([...earlier, ...call.args]));
    const args = summary?.dataLast ? [...call.args, ...earlier] : [...earlier, ...call.args];
    const isPartial = args.length < (summary?.arity ?? 0) && call.args.length > 0;
    const complete = isPartial ? undefined : call.isNew ? summary : (summary?.withoutNew ?? summary);
    return { ...resultAt(call, complete), library, name, operation, args, isPartial };
  });
}

function applyMethod(call: Call, type: string | undefined, method: string, self: Expr): Result | undefined {
  return methodResult(call, overloadIn(typeNamed(type)?.methods, method, countOf(call.args)), type ?? '', method, self);
}

/** On an object that no model describes, the methods of strings, arrays and promises are taken at their word. */
function assumeMethod(call: Call, self: AbstractValue, method: string, receiver: Expr): Result | undefined {
  if (self.kind === 'primitive')
    return methodResult(call, summaryIn(USUAL_METHODS, method) ?? {}, 'any', method, receiver);
  if (self.kind !== 'unknown' && self.kind !== 'result') return undefined;
  // A router has a `match` too, and returns the same route each time.
  if (method === 'match' && !call.args.some(({ node }) => ts.isRegularExpressionLiteral(node))) return undefined;
  const usual = methodResult(call, summaryIn(USUAL_METHODS, method), 'any', method, receiver);
  if (usual || (self.kind === 'result' && self.type !== undefined && self.type !== 'Parsed')) return usual;
  if (/^(?:keys|values|entries)$/.test(method) && self.kind === 'unknown') return undefined;
  return applyMethod(call, 'Array', method, receiver) ?? applyMethod(call, 'Promise', method, receiver);
}

function methodResult(
  call: Call,
  summary: Summary | undefined,
  type: string,
  method: string,
  self: Expr,
): Result | undefined {
  const name = `${type}#${method}`;
  return (
    summary &&
    intern(call.site, name, () => ({
      ...resultAt(call, summary),
      library: standard,
      name,
      operation: `.${method}`,
      self,
    }))
  );
}

function resultAt(call: Call, summary: Summary | undefined): Omit<Result, 'library' | 'name' | 'operation'> {
  const { site: at, args } = call;
  const type = summary?.returns;
  return {
    kind: 'result',
    at,
    call,
    args,
    self: undefined,
    summary,
    isPartial: false,
    type,
    path: [],
    whole: undefined,
  };
}
