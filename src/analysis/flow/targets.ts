import ts from 'typescript';
import { dottedName, libraryOf, rowIn, typeNamed } from '../libraries/index.js';
import { standard, USUAL_METHODS } from '../libraries/standard.js';
import type { Library, Row } from '../libraries/table.js';
import { constructorOf, isFunction, type Scope } from '../syntax/nodes.js';
import { type Call, callAt } from './call.js';
import { baseOf, containers } from './callers.js';
import type { Frame, Ref, Relay } from './frames.js';
import { load } from './loads.js';
import type { Session } from './session.js';
import type { Cell } from './solver.js';
import { intern, plain, type Plain, type Result, type Value } from './values.js';

/** A project function, library code, or unknown code. */
export type Target = { readonly kind: 'project'; readonly made: Value; readonly run: Frame } | Result | Plain;

/** Calls nested deeper than this share their frames, which keeps recursion finite. */
const DEEPEST_CONTEXT = 8;

/** The run of a function that a call starts. */
export function enter(open: Frame, call: Call, relay?: Relay): Frame {
  const { node, frame, isStage } = call.site;
  const callee = open.depth < DEEPEST_CONTEXT ? open : open.top.frameOf(open.scope);
  if (relay && frame.depth >= DEEPEST_CONTEXT) return callee;
  if (relay || (frame.depth < DEEPEST_CONTEXT && !frame.isWithin(node))) return callee.boundTo(call, relay);
  const anyCaller = frame.top.frameOf(frame.scope);
  return callee.boundTo(callAt(isStage ? anyCaller.stage(node) : anyCaller.ref(node)));
}

export function scopeOfValue({ kind, at: { node } }: Value): Scope | undefined {
  return kind === 'function' && (isFunction(node) || ts.isClassLike(node)) ? node : undefined;
}

/** The open frame of the code that calling a function or constructing a class starts with. */
export function entryOf(session: Session, callee: Value): Frame | undefined {
  const scope = scopeOfValue(callee);
  if (!scope) return undefined;
  const lineage = ts.isClassLike(scope) ? session.source.classes.lineageOf(scope) : [];
  return callee.at.frame.frameOf(lineage.find((each) => !ts.isClassLike(each) || constructorOf(each)) ?? scope);
}

export function fillTargets(session: Session, call: Call, { add }: Cell<Target>): void {
  const seen = new Set<Value>();
  const unknown = plain('unknown', call.site);

  function dispatch(callee: Value): void {
    if (seen.has(callee)) return;
    seen.add(callee);
    const open = entryOf(session, callee);
    if (open) add({ kind: 'project', made: callee, run: enter(open, call) });
    else if (callee.kind === 'external') add(applyFunction(call, libraryOf(callee.specifier), dottedName(callee)));
    else if (callee.kind === 'result' && callee.isPartial)
      add(applyFunction(call, callee.library, callee.name, callee));
    else add(applyMethod(call, typeOf(callee), '()', call.callee) ?? unknown);
  }

  const { receiver, method } = call;
  if (call.callee.node.kind === ts.SyntaxKind.SuperKeyword) {
    const base = baseOf(session, call.callee);
    dispatch(base ? plain('function', call.site.frame.find(base)) : unknown);
    return;
  }
  if (!receiver || method === undefined || receiver.node.kind === ts.SyntaxKind.SuperKeyword) {
    session.origins(call.callee).each(dispatch);
    return;
  }
  containers(session, receiver, (self) => {
    const known = applyMethod(call, typeOf(self), method, receiver) ?? assumeMethod(call, self, method, receiver);
    if (known) add(known);
    else load(session, self, 0, method, call.callee, dispatch);
  });
}

/** The name of a value's type in the library tables. */
export function typeOf(value: Value): string | undefined {
  if (value.kind === 'array') return 'Array';
  if (value.kind === 'suspended') return isGenerator(value.body) ? 'Array' : 'Promise';
  return value.kind === 'result' ? value.type : undefined;
}

export function isGenerator({ scope }: Frame): boolean {
  return scope !== undefined && isFunction(scope) && scope.asteriskToken !== undefined;
}

function overload(rows: Readonly<Record<string, Row>> | undefined, name: string, count: number): Row | undefined {
  return rowIn(rows, `${name}/${String(count)}`) ?? rowIn(rows, name);
}

function applyFunction(call: Call, library: Library | undefined, name: string, partial?: Result): Result {
  return intern(call.site, partial ?? `${library?.name ?? ''} ${name}`, () => {
    const earlier = partial?.args ?? [];
    const row = overload(library?.functions, name, earlier.length + call.args.length);
    const args = row?.dataLast ? [...call.args, ...earlier] : [...earlier, ...call.args];
    const isPartial = args.length < (row?.arity ?? 0) && call.args.length > 0;
    // `Date()` without `new` is a string.
    const complete = isPartial ? undefined : name === 'Date' && !call.isNew ? {} : row;
    return { ...resultAt(call, complete), library, name, args, isPartial };
  });
}

function applyMethod(call: Call, type: string | undefined, method: string, self: Ref): Result | undefined {
  return methodResult(call, overload(typeNamed(type)?.methods, method, call.args.length), type ?? '', method, self);
}

/** On an object that no table describes, the methods of strings, arrays and promises are taken at their word. */
function assumeMethod(call: Call, self: Value, method: string, receiver: Ref): Result | undefined {
  if (self.kind === 'primitive') return methodResult(call, rowIn(USUAL_METHODS, method) ?? {}, 'any', method, receiver);
  if (self.kind !== 'unknown' && self.kind !== 'result') return undefined;
  const usual = methodResult(call, rowIn(USUAL_METHODS, method), 'any', method, receiver);
  if (usual || (self.kind === 'result' && self.type !== undefined && self.type !== 'Parsed')) return usual;
  if (/^(?:keys|values|entries)$/.test(method) && self.kind === 'unknown') return undefined;
  return applyMethod(call, 'Array', method, receiver) ?? applyMethod(call, 'Promise', method, receiver);
}

function methodResult(call: Call, row: Row | undefined, type: string, method: string, self: Ref): Result | undefined {
  const name = `${type}#${method}`;
  return row && intern(call.site, name, () => ({ ...resultAt(call, row), library: standard, name, self }));
}

function resultAt(call: Call, row: Row | undefined): Omit<Result, 'library' | 'name'> {
  const { site: at, args } = call;
  const type = row?.returns;
  return { kind: 'result', at, call, args, self: undefined, row, isPartial: false, type, path: [], whole: undefined };
}
