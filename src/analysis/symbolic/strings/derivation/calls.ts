import ts from 'typescript';
import {
  byteEncoding,
  type Constant,
  mayNameEncoder,
  operationNamed,
  qualifiedName,
} from '../../../models/operations.js';
import { type Call, callAt } from '../../../pointsto/call.js';
import type { Context, Expr } from '../../../pointsto/contexts.js';
import { enter } from '../../../pointsto/targets.js';
import { isForeign } from '../../../syntax/modules.js';
import {
  accessedName,
  type FunctionNode,
  isAccess,
  isFunction,
  isThis,
  nameOf,
  unwrap,
} from '../../../syntax/nodes.js';
import type { ProgramIndex } from '../../../syntax/program-index.js';
import { bodyOf } from '../../../syntax/syntax-index.js';
import { alternativesOf, declaredTypeOf } from '../../../types/index.js';
import { patternOf } from '../constants.js';
import type { Deriver } from './deriver.js';
import { COARSENING, type Derivation, linked, PART, type Step } from './links.js';
import { deriveJoined, literalAt, TO_NUMBER, TO_STRING } from './texts.js';

/** A function with more `return` statements than this is no key builder. */
const MOST_RETURNS = 4;

export function deriveCall(deriver: Deriver, expr: Expr, node: ts.CallExpression): Derivation[] {
  const { program } = deriver;
  const call = callAt(expr);
  const { receiver, method, args } = call;
  const name = operationNameOf(program, node.expression);
  const isMethod = name.startsWith('.');
  const [subject, ...others] = isMethod && receiver ? [receiver, ...args] : args;

  const joined = method === 'join' && isMethod ? deriveJoin(deriver, call) : undefined;
  if (joined) return joined;
  const step = stepOf(deriver, name, others);
  if (step && subject) return linked(expr, step, deriver.derive(subject));

  const run = runOf(program, call);
  const inlined = run ? returnsOf(run).flatMap((returned) => deriver.derive(returned)) : [];
  const passesOn = (derivation: Derivation) =>
    derivation.some((link) => isThis(link.expr.node) || args.some((each) => unwrap(each.node) === link.expr.node));
  if (inlined.some(passesOn)) return linked(expr, undefined, inlined);

  // `doors.get(at)` is no form of `at`: it takes another value out of a table.
  if (isMethod && receiver && method === 'get' && args.length === 1)
    return linked(expr, { kind: 'element', id: method }, deriver.derive(receiver));
  const data = args.filter((each) => !literalAt(deriver, each) && !isFunction(each.node));
  const inputs = args.length === 0 && receiver ? [receiver] : data;
  return linked(
    expr,
    callStep(name, isOverridden(program, functionDeclaredFor(program, call.callee.node))),
    inputs.flatMap((each) => deriver.derive(each)),
  );
}

export function callStep(id: string, mayEncode = false): Step {
  return { kind: 'call', id, mayEncode: mayEncode || mayNameEncoder(id.slice(id.search(/\w*$/))) };
}

/** The name of a callee in the table of operations. A project's function has its own name, which the table lacks. */
export function operationNameOf({ modules }: ProgramIndex, expression: ts.Node): string {
  const callee = unwrap(expression);
  const method = isAccess(callee) ? `.${accessedName(callee) ?? ''}` : undefined;
  const resolved = modules.resolve(callee);
  // `process.env.MODE.trim` is a method of a string, though it is reached from a global.
  const isExport = isForeign(resolved) && !(method && operationNamed(method).gives && resolved.path.length > 2);
  return isExport ? qualifiedName(resolved) : (method ?? (ts.isIdentifier(callee) ? `${callee.text}()` : '()'));
}

/** What a modelled operation does to its subject, given its other arguments. */
export function stepOf(deriver: Deriver, name: string, others: readonly Expr[]): Step | undefined {
  const { normaliser: normaliserFor, effect, gives } = operationNamed(name);
  if (name === 'String' || (name === '.toString' && others.length === 0)) return TO_STRING;
  if (effect === 'number') return TO_NUMBER;
  const constants = others.flatMap((each) => constantOf(literalAt(deriver, each)) ?? []);
  const isKnown = constants.length === others.length;
  const normaliser = isKnown
    ? (normaliserFor?.(constants) ?? (/^\.(?:toString|digest)$/.test(name) && byteEncoding(constants[0])))
    : undefined;
  if (normaliser) return { kind: 'normaliser', id: normaliser.id, normaliser };
  if (effect === 'slice' && constants[0] === 0 && typeof constants[1] === 'number') return COARSENING;
  return effect === 'slice' || effect === 'pattern' || gives === 'strings' ? PART : undefined;
}

function constantOf(literal: ts.LiteralExpression | undefined): Constant | undefined {
  if (!literal) return undefined;
  if (ts.isRegularExpressionLiteral(literal)) return patternOf(literal.text);
  return ts.isNumericLiteral(literal) ? Number(literal.text) : literal.text;
}

/** `[a, b].join('/')` is a template. */
function deriveJoin(deriver: Deriver, { site, receiver, args: [argument] }: Call): Derivation[] | undefined {
  const list = receiver && unwrap(receiver.node);
  const separator = argument ? literalAt(deriver, argument)?.text : ',';
  if (!list || separator === undefined) return undefined;
  if (!ts.isArrayLiteralExpression(list) || list.elements.some(ts.isSpreadElement)) {
    return linked(site, callStep(`.join ${separator}`, true), deriver.derive(receiver));
  }
  const parts = list.elements.flatMap((each, index) => [index > 0 ? separator : '', site.context.expr(each)]);
  return deriveJoined(deriver, site, parts);
}

/** The run of the one project function that a call names, by its declaration or by the declared type of its receiver. */
export function runOf(program: ProgramIndex, call: Call): Context | undefined {
  const callee = functionNamedBy(program, call.callee.node);
  return callee && enter(call.site.context.contextOf(callee), call);
}

export function functionNamedBy(program: ProgramIndex, expression: ts.Node): FunctionNode | undefined {
  const declared = functionDeclaredFor(program, expression);
  return isOverridden(program, declared) ? undefined : declared;
}

function isOverridden({ classes }: ProgramIndex, method: FunctionNode | undefined): boolean {
  const owner = method && classes.ownerOf(method);
  const name = method?.name && nameOf(method.name);
  return (
    owner !== undefined &&
    name !== undefined &&
    classes.subclassesOf(owner).some((each) => classes.membersOf(each).has(name))
  );
}

function functionDeclaredFor(program: ProgramIndex, expression: ts.Node): FunctionNode | undefined {
  const { classes } = program;
  const callee = unwrap(expression);
  const named = classes.named(callee);
  if (named || !isAccess(callee)) return named && isFunction(named) ? named : undefined;
  const [type, another] = alternativesOf(declaredTypeOf(program, callee));
  if (type?.kind === 'function' && !another)
    return isFunction(type.signature) && type.signature.body ? type.signature : undefined;
  return undefined;
}

export function returnsOf(run: Context): Expr[] {
  const returns = run.scope ? bodyOf(run.scope).returns : [];
  return returns.length > MOST_RETURNS ? [] : returns.map((returned) => run.expr(returned));
}
