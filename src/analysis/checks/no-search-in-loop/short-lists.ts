import ts from 'typescript';
import { isAccumulator } from '../../collections/scans/accumulations.js';
import { comparisonAround, isCondition } from '../../collections/scans/answer.js';
import { arrayMethod, callOn, growthAt, isCapped, lengthAt, mentionsOf } from '../../collections/scans/arrays.js';
import { repeatersOf } from '../../collections/scans/iteration.js';
import { boundsOf, hasFixedRounds, isFixed, isInput } from '../../collections/scans/sizes.js';
import { addsElements } from '../../models/keyed.js';
import { placeNamedBy } from '../../pointsto/access-paths.js';
import { isSubject, Subject } from '../../symbolic/index.js';
import { contains, isAssignment, isWritten, outermost, unwrap } from '../../syntax/nodes.js';
import { isGlobal, isReference, methodCall, numberOf } from '../../syntax/patterns.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import type { Candidate } from './needs.js';
import { isInvariant, repeatersAround } from './repetition.js';

/** Whether the way in which an array is made or used shows that it stays short. */
export function staysShort(program: ProgramIndex, candidate: Candidate): boolean {
  const {
    search: { source },
    repetition: { repeaters },
  } = candidate;
  const mentions = mentionsOf(program, source);
  if (isFixed(program, source) || isFewByOrigin(program, source) || isPath(program, source, mentions)) return true;
  if (isFilledByLoop(mentions, candidate)) return repeaters.some((repeater) => isCapped(mentions, repeater));
  if (isWithinOneRecord(program, candidate)) return true;
  // `allowedKinds()` is a table behind a function.
  if (candidate.need === 'presence' && isOpaqueCall(program, source)) return true;
  return (
    isPlainMembership(candidate) &&
    (isSetting(program, candidate, mentions) ||
      !(isSetOperation(candidate) || isLargeJob(program, candidate, mentions)))
  );
}

function isFilledByLoop(mentions: readonly ts.Node[], { repetition: { extent } }: Candidate): boolean {
  return mentions.some(
    (mention) => growthAt(mention) && (contains(extent, mention) || repeatersOf(mention).length > 0),
  );
}

const LONGEST_CHAIN = 6;

/** The arguments of a call are as many as someone wrote, and a line of text has only so many characters. */
function isFewByOrigin(program: ProgramIndex, list: ts.Node, depth = 0): boolean {
  const node = program.variables.constantOf(list);
  const declaration = ts.isIdentifier(node) ? program.variables.of(node)?.declaration : undefined;
  if (declaration && ts.isParameter(declaration)) return declaration.dotDotDotToken !== undefined;
  const call = methodCall(node);
  if (!call || depth > LONGEST_CHAIN) return false;
  const [separator] = call.args;
  if (call.method === 'split')
    return separator !== undefined && ts.isStringLiteralLike(separator) && separator.text === '';
  return arrayMethod(call.method)?.returns === 'Array' && isFewByOrigin(program, call.receiver, depth + 1);
}

/** A stack, or a list of which each step hands on a longer copy, is only as long as one path is deep. */
function isPath(program: ProgramIndex, list: ts.Node, mentions: readonly ts.Node[]): boolean {
  const unwinds = (mention: ts.Node): boolean => {
    const length = lengthAt(mention);
    if (!length) return callOn(mention)?.method === 'pop';
    const { parent } = length;
    return isWritten(length) && !(isAssignment(parent) && numberOf(parent.right) === 0);
  };
  if (mentions.some(unwinds)) return true;
  const declaration = placeNamedBy(program, list)?.root;
  const isFolded = declaration && repeatersOf(list).some((repeater) => isAccumulator(declaration, repeater));
  if (isFolded || mentions.some(isWritten)) return false;
  return mentions.some((mention) => /^(?:spread|concat)$/.test(growthAt(mention)?.how ?? ''));
}

/** `for (const order of orders) order.lines.filter((line) => order.returned.includes(line))`: both lists are one order's. */
function isWithinOneRecord(
  program: ProgramIndex,
  { search, repetition: { by, repeaters, extent } }: Candidate,
): boolean {
  const outer = by === 'loop' ? repeatersAround(program, search.node)[repeaters.length] : undefined;
  const lists = boundsOf(program, extent) ?? [];
  return (
    outer !== undefined &&
    lists.length > 0 &&
    lists.every((list) => !isInvariant(program, list, outer) || !isReference(list))
  );
}

function isOpaqueCall(program: ProgramIndex, list: ts.Node): boolean {
  const node = unwrap(list);
  if (!ts.isCallExpression(node)) return false;
  const call = methodCall(node);
  return (
    !call ||
    !(
      arrayMethod(call.method) ??
      (isGlobal(program, call.receiver, 'Array') || isGlobal(program, call.receiver, 'Object'))
    )
  );
}

function isPlainMembership({ need, repetition: { keys } }: Candidate): boolean {
  return need === 'presence' && keys.every(({ element }) => isSubject(Subject.element, element));
}

/** A list that may be left out is an option or a filter that someone picked, as in `!only.length || only.includes(id)`. */
function isSetting(program: ProgramIndex, { search, repetition }: Candidate, mentions: readonly ts.Node[]): boolean {
  const { node, source } = search;
  const round = repetition.repeaters[0] ?? repetition.extent;
  const isTestedHere = (mention: ts.Node): boolean =>
    !contains(node, mention) && contains(round, mention) && isTest(lengthAt(mention) ?? mention);
  if (ts.isOptionalChain(node) || mentions.some(isTestedHere)) return true;

  const value = program.variables.constantOf(source);
  const declaration = ts.isIdentifier(value) ? program.variables.of(value)?.declaration : undefined;
  return (
    declaration !== undefined &&
    ts.isParameter(declaration) &&
    (declaration.initializer ?? declaration.questionToken) !== undefined
  );
}

/** `rows.filter((row) => !hidden.includes(row.id))`: one list less another, or what two have in common. */
function isSetOperation({ search, repetition: { by, repeaters } }: Candidate): boolean {
  const [loop] = repeaters;
  const isAlone = !ts.isBinaryExpression(outermost(search.answer.node).parent);
  return (
    by === 'loop' &&
    loop !== undefined &&
    (methodCall(loop)?.method === 'filter' || isFilter(loop, search.node)) &&
    isAlone
  );
}

/** `for (const row of rows) if (test) kept.push(row)`, with nothing else in the loop. */
function isFilter(loop: ts.Node, test: ts.Node): boolean {
  const only = (statement: ts.Statement): ts.Node =>
    ts.isBlock(statement) && statement.statements.length === 1 ? (statement.statements[0] ?? statement) : statement;
  const guard = ts.isForOfStatement(loop) ? only(loop.statement) : undefined;
  if (!guard || !ts.isIfStatement(guard) || guard.elseStatement || !contains(guard.expression, test)) return false;
  const action = only(guard.thenStatement);
  return ts.isExpressionStatement(action) && addsElements(methodCall(action.expression)?.method);
}

/** Whether nothing but its being a set operation speaks for a search. */
export function isOnlySetOperation(program: ProgramIndex, candidate: Candidate): boolean {
  return isPlainMembership(candidate) && !isLargeJob(program, candidate, mentionsOf(program, candidate.search.source));
}

/**
 * Four in five plain uses of `includes` in a loop ask about a handful of kinds, names or flags. Those that matter set one
 * input against another, filter a list anew in each round of a loop, or ask what a loop has gathered so far.
 */
function isLargeJob(program: ProgramIndex, { search, repetition }: Candidate, mentions: readonly ts.Node[]): boolean {
  const {
    by,
    extent,
    repeaters: [loop],
  } = repetition;
  if (by === 'recursion' || by === 'comparator' || by === 'numbering') return true;
  if (by === 'caller' || !loop) return false;
  if (
    mentions.some((mention) => contains(extent, mention) && (isWritten(mention) || callOn(mention)?.method === 'push'))
  )
    return true;

  const method = methodCall(loop)?.method;
  const isAlone = !ts.isBinaryExpression(outermost(search.answer.node).parent);
  const areInputs =
    isInput(program, search.source) && (boundsOf(program, loop) ?? []).some((list) => isInput(program, list));
  // `edges.filter((edge) => ids.includes(edge.from) || ids.includes(edge.to))`
  const isTwice = mentions.filter((mention) => contains(loop, mention)).length > 1;
  if (areInputs && method === 'filter' && isTwice) return true;
  // `required.every((right) => granted.includes(right))` ends at the first that fails.
  if (!isAlone || /^(?:some|every|find)/.test(method ?? '')) return false;
  const outers = repeatersAround(program, loop);
  const isNested = outers.some((outer) => !hasFixedRounds(program, outer));
  // In `common = common.filter((item) => next.includes(item))` the filtered list soon dwindles.
  const filtersAnew =
    method === 'filter' &&
    (boundsOf(program, loop) ?? []).every((list) => outers.every((outer) => !dwindles(program, list, outer)));
  if (isNested && (filtersAnew || repetition.repeaters.length > 1)) return true;
  return areInputs;
}

function isTest(node: ts.Node): boolean {
  return isCondition(node) || numberOf(comparisonAround(node)?.other) === 0;
}

function dwindles(program: ProgramIndex, list: ts.Node, loop: ts.Node): boolean {
  const node = unwrap(list);
  const declaration = ts.isIdentifier(node) ? program.variables.of(node)?.declaration : undefined;
  if (!declaration) return false;
  return (
    isAccumulator(declaration, loop) ||
    mentionsOf(program, node).some((each) => contains(loop, each) && isWritten(each))
  );
}
