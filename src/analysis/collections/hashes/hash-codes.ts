import ts from 'typescript';
import { operationCalledBy } from '../equality/callees.js';
import { exportsHashFunction, MAY_CALL_HASH_METHOD } from '../../models/hash-codes.js';
import { qualifiedName } from '../../models/names.js';
import { effectOf, operationNamed } from '../../models/operations.js';
import { isHashMember } from '../../models/protocols.js';
import { isPipe, partsOfPipe } from '../../pointsto/call.js';
import type { Expr } from '../../pointsto/contexts.js';
import type { Flow } from '../../pointsto/flow.js';
import { type AbstractValue, plain, type Pointee } from '../../pointsto/values.js';
import { keyOf } from '../../symbolic/owners.js';
import { hasEffect, type Read, readsOf } from '../../symbolic/reads.js';
import { readFunction, readMethod } from '../../symbolic/summary.js';
import { isReadable, type Term, termsIn } from '../../symbolic/terms.js';
import type { Module } from '../../syntax/codebase.js';
import { specifiersOf } from '../../syntax/exports.js';
import { type ImportComponent, isForeign, matches } from '../../syntax/modules.js';
import {
  accessedName,
  findAll,
  type FunctionNode,
  isAccess,
  isAssignment,
  isFunction,
  outermost,
  parametersOf,
  type Scope,
  scopeOf,
} from '../../syntax/nodes.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { syntaxIndexOf } from '../../syntax/syntax-index.js';
import { arithmeticAt, LARGEST_TABLE, MAY_MIX, mixingStepsIn, WORD } from './mixing.js';

/** An expression that makes a hash code: a number of some 32 bits, which different values share. A digest is not one. */
export interface HashSource {
  readonly expr: Expr;
  /** It is a call of a hash, rather than a step inside one. */
  readonly isCall: boolean;
}

export function hashSourcesIn(flow: Flow, component: ImportComponent): HashSource[] {
  const importsHash = (module: Module): boolean =>
    [...module.imports().keys()].some(exportsHashFunction) && /hash/i.test(module.text);
  const calls = component
    .filesWhere((module) => matches(module, MAY_CALL_HASH_METHOD) || importsHash(module))
    .flatMap((file) => syntaxIndexOf(file).calls.filter(ts.isCallExpression))
    // What a hash method calls goes into its own result, and each call of that method is a source.
    .filter((call) => !isHashMember(memberNameOf(flow.program, scopeOf(call))))
    .flatMap((call) => hashCallsAt(flow, call));
  const steps = component.filesMatching(MAY_MIX).flatMap((file) => mixingStepsIn(flow.program, file));
  return [
    ...calls.map((expr) => ({ expr, isCall: true })),
    ...steps.map((step) => ({ expr: flow.expr(step), isCall: false })),
  ];
}

/** The name under which a class or an object literal has a function. */
export function memberNameOf(program: ProgramIndex, scope: Scope | undefined): string | undefined {
  if (!scope || ts.isClassLike(scope)) return undefined;
  const { parent } = outermost(scope);
  if (isAssignment(parent)) return isAccess(parent.left) ? accessedName(parent.left) : undefined;
  const member = ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent) ? parent : scope;
  const isMember =
    ts.isMethodDeclaration(member) || ts.isPropertyAssignment(member) || ts.isPropertyDeclaration(member);
  return isMember ? keyOf(program, member.name) : undefined;
}

/** The call itself if it is of a hash, and the calls of any library's hash that it passes on, as `once(hash)` does. */
function hashCallsAt(flow: Flow, call: ts.CallExpression): Expr[] {
  const { program } = flow;
  const passedOn = call.arguments
    .filter((argument) => {
      const resolved = ts.isIdentifier(argument) || isAccess(argument) ? program.modules.resolve(argument) : undefined;
      return isForeign(resolved) && operationNamed(qualifiedName(resolved)).hashCode === 'library';
    })
    .flatMap((argument) => flow.flowsTo(plain('primitive', flow.expr(argument))))
    .flatMap((event) => (event.kind === 'called' && !event.callbackEdge ? event.call.site : []));
  if (!isHashCall(flow, call)) return passedOn;
  const isStage = isPipe(program, call.parent) && partsOfPipe(program, call.parent).indexOf(call) > 0;
  return [isStage ? flow.expr(call).context.stage(call) : flow.expr(call), ...passedOn];
}

function isHashCall(flow: Flow, call: ts.CallExpression): boolean {
  const { name, input } = operationCalledBy(flow.program, call);
  const { hashCode } = operationNamed(name);
  if (hashCode === 'library') return true;
  // One number's hash is as good as the number, until it is mixed with another.
  if (hashCode === 'ofNumber') return ts.isBinaryExpression(call.parent);
  const method = name.slice(1);
  if (!name.startsWith('.') || !isHashMember(method) || !input) return false;

  const isConventional = hashCode === 'method';
  const candidates = flow.program.modules.componentOf(call).methodsNamed(method);
  if (isConventional || candidates.some((code) => mayGiveNumber(flow.program, code))) {
    const own = flow.targets(flow.expr(call)).flatMap((target) => (target.kind === 'project' ? target.allocation : []));
    const isColliding = (code: AbstractValue): boolean => collides(resultOfHash(flow, code, method));
    if (own.length > 0) return own.every(isColliding);
    if (isConventional)
      return call.arguments.length === 0 && candidates.every((code) => isColliding(plain('function', flow.expr(code))));
  }
  if (!specifiersOf(call.getSourceFile()).some(({ text }) => exportsHashFunction(text))) return false;
  // `Hash.struct({ … }).hash(key)`. The hash of `Hash.by((user) => user.id, …)` may be the id itself.
  const isCombined = ({ value }: Pointee): boolean =>
    value.kind === 'result' && (value.summary?.builds?.kind ?? 'by') !== 'by';
  const receivers = flow.pointsTo(flow.expr(input));
  return receivers.length > 0 && receivers.every(isCombined);
}

/** Whether a method called `hash` may give a hash code, by its syntax. Most such methods return a digest. */
export function mayGiveNumber(program: ProgramIndex, code: FunctionNode): boolean {
  if (code.type) return code.type.kind === ts.SyntaxKind.NumberKeyword;
  const isNumeric = (node: ts.Node): node is ts.Node => {
    if (ts.isCallExpression(node) && operationNamed(operationCalledBy(program, node).name).hashCode) return true;
    return arithmeticAt(program, node) !== undefined;
  };
  return findAll(code, isNumeric).length > 0;
}

function resultOfHash(flow: Flow, code: AbstractValue, name: string): Term {
  const { node } = code.at;
  const owner = isFunction(node) && parametersOf(node).length === 0 ? flow.program.classes.ownerOf(node) : undefined;
  return (owner ? readMethod(flow, owner, name, 1) : readFunction(flow, code, 1)).result;
}

/** A function that packs small fields side by side, or that gives a text or an id, may tell all its keys apart. */
function collides(result: Term): boolean {
  if (isWide(result)) return false;
  const reads = readsOf(result).filter((read) => !hasEffect(read, 'presence', 'lookup'));
  const isText = ({ steps }: Read): boolean => /^(?:template|\.join|JSON\.stringify)$/.test(steps.at(-1)?.op ?? '');
  const isIndex = ({ steps }: Read): boolean =>
    steps.findLast(({ op }) => op !== 'Math.abs')?.op === '%' &&
    !(Number(steps.findLast(({ op }) => op === '%')?.detail) > LARGEST_TABLE);
  const unscaled = reads.filter(
    ({ steps }) => steps.some(({ joins }) => joins) && steps.every(({ op }) => /^(?:[+^|]|>>>)$/.test(op)),
  );
  return (
    isReadable(result) &&
    !reads.some((read) => isText(read) || isIndex(read)) &&
    (unscaled.length > 1 || reads.some(isMixed))
  );
}

/** A hash of more than 32 bits is made wide so that it can stand for its input. */
function isWide(result: Term): boolean {
  return termsIn(result).some((term) => {
    if (term.kind === 'outside') return ts.isBigIntLiteral(term.node);
    const factors = term.kind === 'apply' && term.op === '*' ? term.operands : [];
    return factors.some((factor) => factor.kind === 'constant' && Number(factor.value) >= WORD);
  });
}

function isMixed({ steps }: Read): boolean {
  if (steps.some(({ effect }) => effect === 'opaque')) return false;
  const scales = steps.flatMap(({ op, operands = [] }) => (/^(?:\*|Math\.imul)$/.test(op) ? operands : []));
  const isPacking = (scale: number): boolean => Number.isInteger(Math.log2(scale)) || scale % 10 === 0 || scale > 255;
  const joins = steps.some((step) => step.joins);
  if (joins && scales.some((scale) => typeof scale === 'number' && scale > 1 && !isPacking(scale))) return true;
  return steps.some(
    ({ op }) =>
      /^(?:sequence|commuting)$/.test(op) || operationNamed(op).hashCode === 'library' || effectOf(op) === 'protocol',
  );
}
