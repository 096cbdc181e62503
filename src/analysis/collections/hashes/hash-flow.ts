import ts from 'typescript';
import { reachingDefinitions } from '../../cfg/index.js';
import { isStronger, type Level } from '../../evidence.js';
import { hashCodeAfter } from '../../models/hash-codes.js';
import { effectOf, operationNamed } from '../../models/operations.js';
import type { Expr } from '../../pointsto/contexts.js';
import type { Flow } from '../../pointsto/flow.js';
import type { UseEvent } from '../../pointsto/session.js';
import { plain, type Result } from '../../pointsto/values.js';
import { isPrototype } from '../../syntax/classes.js';
import { isForeign } from '../../syntax/modules.js';
import { callOf, isAccess, isAssignment, unwrap } from '../../syntax/nodes.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { isSameCode } from '../../syntax/same-code.js';
import { operationCalledBy } from '../equality/callees.js';
import type { HashSource } from './hash-codes.js';
import { type Arithmetic, arithmeticAt, LARGEST_TABLE, numberAt, WORD } from './mixing.js';

/** A hash code, or a value that is made of one and is no more unique than it is: `Math.abs(code)`, or `'id-' + code`. */
export interface HashValue {
  readonly start: Expr;
  readonly source: HashSource;
  readonly isText: boolean;
  /**
   * A hash that only its arithmetic shows is `probable`. Once other data is joined on it is `possible`, since two keys
   * then collide only if that is the same too.
   */
  readonly level: Level;
  /** That other data. */
  readonly joined: readonly ts.Node[];
}

/** Where the hash codes of a component go. */
export interface HashFlow {
  /** The expressions that may evaluate to a hash value. */
  readonly values: ReadonlyMap<ts.Node, HashValue>;
  /** The library calls that are given one as an argument. */
  readonly calls: ReadonlySet<Result>;
}

/** A finaliser such as MurmurHash's takes a dozen steps, and each caller a few more. */
const MOST_VALUES = 200;
/** A mask below this makes an index. */
const NARROWEST_MASK = 2 ** 20;
const FEWEST_DIGITS = 6;

/** Follows each hash code forwards, so that code which makes none costs nothing. */
export function hashFlowIn(flow: Flow, sources: readonly HashSource[]): HashFlow {
  const values = new Map<ts.Node, HashValue>();
  const calls = new Set<Result>();
  const started = new Set<Expr>();
  for (const source of sources) {
    const pending: HashValue[] = [];
    const follow = (next: HashValue): void => {
      // What is followed for every caller of a function need not be followed again for one of them.
      if (pending.length >= MOST_VALUES || started.has(next.start) || started.has(flow.expr(next.start.node))) return;
      started.add(next.start);
      pending.push(next);
    };
    follow({ start: source.expr, source, isText: false, level: source.isCall ? 'proven' : 'probable', joined: [] });
    for (const value of pending) {
      for (const event of eventsOf(flow, value.start)) {
        if (event.kind === 'passed') calls.add(event.to);
        const lost = event.kind === 'escaped' && event.path.length === 0 ? callsOf(flow, event.expr) : [];
        for (const start of lost) follow({ ...value, start });
        if (event.kind !== 'seen' || event.expr.isStage) continue;
        const known = values.get(event.expr.node);
        if (!known || isStronger(value.level, known.level)) values.set(event.expr.node, value);
        derivedAt(flow, event.expr, value).forEach(follow);
      }
    }
  }
  // Two codes side by side are a longer hash.
  const isNarrow = ([, { joined }]: [ts.Node, HashValue]): boolean => !joined.some((other) => values.has(other));
  return { values: new Map([...values].filter(isNarrow)), calls };
}

/** The calls of a function out of which a query has lost a result, as it may in a recursive hash. Each starts a new one. */
function callsOf(flow: Flow, { node, context }: Expr): Expr[] {
  if (context.scope !== node) return [];
  const sites = flow.callers(context).flatMap((run) => (run?.call && !run.callbackEdge ? run.call.site : []));
  return [...sites, ...callsOfExtension(flow, node)];
}

/** The flow analysis does not bind the target of `h ^= x`, whose value is a primitive. */
function eventsOf(flow: Flow, start: Expr): readonly UseEvent[] {
  const { node, context } = start;
  const { variables } = flow.program;
  const target = isAssignment(node) && ts.isIdentifier(node.left) ? node.left : undefined;
  const variable = target && variables.of(target);
  const reads = variable ? variables.referencesTo(variable).reads : [];
  const reached = reads.filter((read) => target && reachingDefinitions(variables, read).includes(target));
  return [start, ...reached.map((read) => context.find(read))].flatMap((each) =>
    flow.flowsTo(plain('primitive', each)),
  );
}

/** The hash values that the code around an expression makes of it. */
function derivedAt(flow: Flow, { node, context }: Expr, value: HashValue): HashValue[] {
  const { program } = flow;
  const { parent } = node;
  const at = (made: ts.Node, change: Partial<HashValue> = {}): HashValue[] => [
    { ...value, ...change, start: context.expr(made) },
  ];

  if (ts.isPrefixUnaryExpression(parent)) {
    return parent.operator === ts.SyntaxKind.MinusToken || parent.operator === ts.SyntaxKind.TildeToken
      ? at(parent)
      : [];
  }
  if (ts.isTemplateSpan(parent)) {
    const others = parent.parent.templateSpans.filter((span) => span !== parent).map(({ expression }) => expression);
    return at(parent.parent, joinedWith(program, others, value));
  }
  const arithmetic = arithmeticAt(program, parent);
  if (arithmetic) {
    const change = afterArithmetic(program, node, arithmetic, value);
    return change ? at(parent, change) : [];
  }
  const call = isAccess(parent) ? callOf(parent) : ts.isCallExpression(parent) ? parent : undefined;
  const operation = call && operationCalledBy(program, call);
  if (!call || operation?.input !== node) return [];
  if (effectOf(operation.name) === 'slice') return value.isText && keepsMostDigits(program, call) ? at(call) : [];
  const gives = hashCodeAfter(operation.name);
  return gives ? at(call, { isText: gives === 'text' }) : [];
}

/** `.slice(-8)` or `.slice(0, 8)`. The first two digits of a hash are the name of a shard. */
function keepsMostDigits(program: ProgramIndex, { arguments: args }: ts.CallExpression): boolean {
  const [start, end] = args.map((argument) => numberAt(program, argument));
  if (start === undefined) return false;
  return args.length === 1 ? start <= -FEWEST_DIGITS : start === 0 && (end ?? 0) >= FEWEST_DIGITS;
}

function joinedWith(
  program: ProgramIndex,
  others: readonly ts.Node[],
  { level, joined }: HashValue,
): Partial<HashValue> {
  const isConstant = (other: ts.Node): boolean => {
    const resolved = program.modules.resolve(other);
    return resolved !== undefined && !isForeign(resolved) && ts.isLiteralExpression(resolved);
  };
  const varying = others.filter((other) => !isConstant(other));
  return {
    isText: true,
    level: varying.length > 0 ? 'possible' : level,
    joined: [...joined, ...varying],
  };
}

/** How an operator changes a hash value. None if the result is an index, a fraction, or wider than 32 bits. */
function afterArithmetic(
  program: ProgramIndex,
  node: ts.Node,
  { op, operands: [left, right] }: Arithmetic,
  value: HashValue,
): Partial<HashValue> | undefined {
  const other = node === left ? right : left;
  const amount = numberAt(program, other);
  if (op === '+' && (value.isText || !isNumericSum(program, node, other))) return joinedWith(program, [other], value);
  if (value.isText || isWide(program, other)) return undefined;
  switch (op) {
    case '+':
    case '-':
    case '^':
      return {};
    case '*':
      return Number.isInteger(amount) && !isPowerOfTwo(amount ?? 0) ? {} : undefined;
    case '&':
      return isSameCode(program.variables, left, right) || (amount ?? 0) >>> 0 >= NARROWEST_MASK ? {} : undefined;
    case '%':
      return node === left && (amount ?? 0) > LARGEST_TABLE ? {} : undefined;
    default:
      return /^(?:\||<<|>>>?)$/.test(op) && amount === 0 ? {} : undefined;
  }
}

/** Such a factor makes room for other data beside the hash. */
function isPowerOfTwo(factor: number): boolean {
  return factor > 2 && Number.isInteger(Math.log2(factor));
}

/** Whether a `+` adds numbers, as far as its syntax shows: `h * 31 + x` and `h += x` do, and `prefix + h` may not. */
function isNumericSum(program: ProgramIndex, node: ts.Node, other: ts.Node): boolean {
  const isNumeric = (operand: ts.Node): boolean => {
    const bare = unwrap(operand);
    if (ts.isCallExpression(bare) && operationNamed(operationCalledBy(program, bare).name).gives === 'number')
      return true;
    const { op, operands = [] } = arithmeticAt(program, bare) ?? {};
    return op === '+' ? operands.some(isNumeric) : op !== undefined || ts.isNumericLiteral(bare);
  };
  const text = program.variables.constantOf(other);
  if (ts.isStringLiteralLike(text) || ts.isTemplateExpression(text)) return false;
  const isAccumulated = isAssignment(node.parent) && node.parent.left === node;
  return isAccumulated || isNumeric(node) || isNumeric(other);
}

/** `2 ** 32 * high`, to which a hash is added as the low half of a longer one. */
function isWide(program: ProgramIndex, operand: ts.Node): boolean {
  const { op, operands = [] } = arithmeticAt(program, program.variables.constantOf(operand)) ?? {};
  return op === '*' && operands.some((factor) => (numberAt(program, factor) ?? 0) >= WORD / 2);
}

/** For `String.prototype.name = function () { … }`, every call of a method of that name. */
function callsOfExtension(flow: Flow, { parent }: ts.Node): Expr[] {
  const target = isAssignment(parent) ? parent.left : undefined;
  if (!target || !ts.isPropertyAccessExpression(target) || !isPrototype(target.expression)) return [];
  const { modules } = flow.program;
  if (!isForeign(modules.resolve(target.expression.expression))) return [];
  const calls = modules
    .componentOf(target)
    .membersNamed(target.name.text)
    .flatMap((access) => callOf(access) ?? []);
  return calls.map((call) => flow.expr(call));
}
