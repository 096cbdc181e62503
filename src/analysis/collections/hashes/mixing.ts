import ts from 'typescript';
import { memoise } from '../../../base/memo.js';
import { loopsAround } from '../../cfg/index.js';
import { operationCalledBy } from '../equality/callees.js';
import { foldsElements } from '../../models/containers.js';
import { readsCharacterCode } from '../../models/hash-codes.js';
import { operationNamed } from '../../models/operations.js';
import { isSamePlace } from '../../pointsto/access-paths.js';
import {
  findAll,
  isAround,
  isAssignment,
  isFunction,
  outermost,
  parametersOf,
  scopeOf,
  unwrap,
} from '../../syntax/nodes.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { bodyOf, nodesIn } from '../../syntax/syntax-index.js';

// A hand-written hash is known by its arithmetic, whatever it is called. Each of these is a mixing step:
//
//     for (const char of text) h = (h * 31 + char.charCodeAt(0)) | 0;   // an odd multiplier
//     h = (h << 5) - h + text.charCodeAt(i);                            // the same, by shifts
//     crc = TABLE[(crc ^ byte) & 255] ^ (crc >>> 8);                    // a table
//     sum += text.charCodeAt(i);                                        // a bare sum of characters
//
// `n = n * 26 + digit` and `n = (n << 8) | byte` are not: they pack their input, and lose nothing of a short one.

/** Matches the text of every file that has a mixing step. */
export const MAY_MIX = /charCodeAt|codePointAt|\bimul\b|<<\s*[4-9]\b|\*=?\s*3[13]\b|\b3[13]\s*\*|>>>\s*8\b/;

const SMALLEST_MULTIPLIER = 17;
/** Below this multiplier, the codes of two neighbouring ASCII characters overlap. */
const ALPHABET = 128;
/** A remainder by less than this is an index into a table. */
export const LARGEST_TABLE = 1_000_000;
export const WORD = 2 ** 32;

/** An operator, less the `=` of a compound assignment, or `Math.imul` as `*`. */
export interface Arithmetic {
  readonly op: string;
  readonly operands: readonly [ts.Expression, ts.Expression];
}

const hasProducts = memoise(({ text }: ts.SourceFile) => text.includes('imul'));

export function arithmeticAt(program: ProgramIndex, node: ts.Node): Arithmetic | undefined {
  if (ts.isBinaryExpression(node)) {
    const token = ts.tokenToString(node.operatorToken.kind) ?? '';
    const op = isAssignment(node) ? token.slice(0, -1) : token;
    return operationNamed(op).compute && { op, operands: [node.left, node.right] };
  }
  const [a, b] = ts.isCallExpression(node) ? node.arguments : [];
  const isProduct =
    a &&
    b &&
    ts.isCallExpression(node) &&
    hasProducts(node.getSourceFile()) &&
    operationCalledBy(program, node).name === 'Math.imul';
  return isProduct ? { op: '*', operands: [a, b] } : undefined;
}

/** The number that an expression always has. */
export function numberAt(program: ProgramIndex, expression: ts.Node, depth = 0): number | undefined {
  const node = program.variables.constantOf(expression);
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (depth > 3) return undefined;
  const of = (operand: ts.Node): number | undefined => numberAt(program, operand, depth + 1);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const operand = of(node.operand);
    return operand === undefined ? undefined : -operand;
  }
  const isPower = ts.isCallExpression(node) && operationCalledBy(program, node).name === 'Math.pow';
  const { op, operands } = isPower ? { op: '**', operands: node.arguments } : (arithmeticAt(program, node) ?? {});
  const [a, b] = operands?.map(of) ?? [];
  return a === undefined || b === undefined ? undefined : operationNamed(op ?? '').compute?.(a, b);
}

/** A variable that a loop or a `reduce` carries from one element to the next. */
interface Accumulator {
  /** The loop, or the callback. */
  readonly round: ts.Node;
  /** The expressions that give it its next value. */
  readonly updates: readonly ts.Node[];
  readonly isRead: (node: ts.Node) => node is ts.Node;
  readonly startsAsNumber: boolean;
}

/** The mixing steps of a file. */
export function mixingStepsIn(program: ProgramIndex, file: ts.SourceFile): ts.Node[] {
  return nodesIn(file, 'BinaryExpression', 'CallExpression').filter((node) => {
    const arithmetic = arithmeticAt(program, node);
    if (!arithmetic || !/^[*+^-]$/.test(arithmetic.op)) return false;
    const accumulator = accumulatorUpdatedBy(program, node);
    return accumulator ? mixesSequence(program, node, arithmetic, accumulator) : mixesPair(program, node, arithmetic);
  });
}

function accumulatorUpdatedBy(program: ProgramIndex, step: ts.Node): Accumulator | undefined {
  const scope = scopeOf(step);
  const [loop] = loopsAround(step);
  const call = scope && outermost(scope).parent;
  const isCallback = call !== undefined && ts.isCallExpression(call) && call.arguments[0] === scope;
  const round = loop ?? (isCallback ? scope : undefined);
  if (!round) return undefined;

  const isFold = !loop && isCallback && scope && foldsElements(operationCalledBy(program, call).name);
  const assignment = ts.findAncestor(step, (node) =>
    ts.isStatement(node) || isFunction(node) ? 'quit' : isAssignment(node),
  );
  const target =
    assignment && isAssignment(assignment) ? assignment.left : isFold ? parametersOf(scope)[0]?.name : undefined;
  if (!target) return undefined;
  const isRead = (node: ts.Node): node is ts.Node => node.kind === target.kind && isSamePlace(program, node, target);
  const assignments = findAll(round, isAssignment).filter(({ left }) => isRead(left));
  const declaration = ts.isIdentifier(target) ? program.variables.of(target)?.declaration : undefined;
  const seed = isFold
    ? call.arguments[1]
    : declaration && ts.isVariableDeclaration(declaration)
      ? declaration.initializer
      : undefined;
  return {
    round,
    updates: [...assignments, ...(isFold ? bodyOf(scope).returns : [])],
    isRead,
    startsAsNumber: seed !== undefined && numberAt(program, seed) !== undefined,
  };
}

function mixesSequence(
  program: ProgramIndex,
  step: ts.Node,
  { op, operands }: Arithmetic,
  accumulator: Accumulator,
): boolean {
  const { round, updates, isRead, startsAsNumber } = accumulator;
  const carries = (node: ts.Node): boolean => findAll(node, isRead).length > 0;
  const isCharacter = (node: ts.Node): node is ts.Node =>
    ts.isCallExpression(node) && readsCharacterCode(operationCalledBy(program, node).name);
  if (!operands.some(carries)) return false;
  if (
    op !== '*' &&
    operands.map(unwrap).some(isRead) &&
    operands.some((each) => isCharacter(program.variables.constantOf(each)))
  ) {
    return startsAsNumber && op !== '-';
  }

  const multiplier = op === '*' ? multiplierAmong(program, operands) : undefined;
  if (
    multiplier === undefined &&
    !addsOwnShift(program, step, isRead) &&
    !looksUpInTable(program, { op, operands }, carries)
  ) {
    return false;
  }
  const characters = findAll(round, isCharacter);
  // With no input it is a generator of random numbers.
  if (characters.length === 0 && !updates.some((update) => readsElement(program, update, accumulator))) return false;
  if (updates.some((update) => truncates(program, update))) return true;
  const isRaw = (code: ts.Node): boolean => arithmeticAt(program, outermost(code).parent)?.op !== '-';
  return multiplier !== undefined && multiplier < ALPHABET && characters.some(isRaw);
}

/** `(x * 31 + y) | 0`. With no truncation, or another multiplier, it may be the index of a cell in a grid. */
function mixesPair(program: ProgramIndex, step: ts.Node, { op, operands }: Arithmetic): boolean {
  const multiplier = op === '*' ? multiplierAmong(program, operands) : undefined;
  if (multiplier !== 31 && multiplier !== 33) return false;
  const sum = outermost(step).parent;
  const { op: joiner = '', operands: terms = [] } = arithmeticAt(program, sum) ?? {};
  if (!/^[+^]$/.test(joiner) || terms.some((term) => numberAt(program, term) !== undefined)) return false;
  return (
    ts.isCallExpression(step) ||
    joiner === '^' ||
    /^(?:\||>>>)$/.test(arithmeticAt(program, outermost(sum).parent)?.op ?? '')
  );
}

function multiplierAmong(program: ProgramIndex, operands: readonly ts.Node[]): number | undefined {
  const isMultiplier = (value: number | undefined): boolean =>
    value !== undefined && Math.abs(value) >= SMALLEST_MULTIPLIER && Math.abs(value % 2) === 1;
  return operands.map((operand) => numberAt(program, operand)).find(isMultiplier);
}

/** Whether a sum has both the accumulator and a shift of it among its terms. */
function addsOwnShift(program: ProgramIndex, step: ts.Node, isRead: (node: ts.Node) => boolean): boolean {
  const terms = [step];
  for (const term of terms) {
    const { op = '', operands = [] } = arithmeticAt(program, term) ?? {};
    if (/^[+^-]$/.test(op)) terms.push(...operands.map(unwrap));
  }
  const isShift = (term: ts.Node): boolean => {
    const { op, operands: [shifted, bits] = [] } = arithmeticAt(program, term) ?? {};
    return (
      op === '<<' && shifted !== undefined && isRead(unwrap(shifted)) && (numberAt(program, bits ?? term) ?? 0) >= 4
    );
  };
  return terms.some(isRead) && terms.some(isShift);
}

function looksUpInTable(
  program: ProgramIndex,
  { op, operands }: Arithmetic,
  carries: (node: ts.Node) => boolean,
): boolean {
  const parts = operands.map(unwrap);
  const isShift = (part: ts.Node): boolean => arithmeticAt(program, part)?.op === '>>>';
  return op === '^' && parts.every(carries) && parts.some(ts.isElementAccessExpression) && parts.some(isShift);
}

/** Whether an update takes in an element of a list: `items[i]`, or a variable that each round binds to one. */
function readsElement(program: ProgramIndex, update: ts.Node, { round, isRead }: Accumulator): boolean {
  const isElement = (node: ts.Node): node is ts.Node => {
    if (ts.isElementAccessExpression(node)) return true;
    const declaration = ts.isIdentifier(node) && !isRead(node) ? program.variables.of(node)?.declaration : undefined;
    if (!declaration || !isAround(round, declaration)) return false;
    return !ts.isForStatement(round) || isAround(round.statement, declaration);
  };
  return findAll(update, isElement).length > 0;
}

/** Whether code cuts a number down to some 32 bits. */
function truncates(program: ProgramIndex, update: ts.Node): boolean {
  const cuts = (node: ts.Node): node is ts.Node => {
    const { op = '', operands: [, right] = [] } = arithmeticAt(program, node) ?? {};
    if (op === '%') return right !== undefined && (numberAt(program, right) ?? Infinity) <= WORD;
    return /^(?:[|&^]|<<|>>>?)$/.test(op) || (op === '*' && ts.isCallExpression(node));
  };
  return findAll(update, cuts).length > 0;
}
