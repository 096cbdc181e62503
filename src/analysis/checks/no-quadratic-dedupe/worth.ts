import ts from 'typescript';
import { canFallThrough } from '../../cfg/index.js';
import type { Accumulation } from '../../collections/scans/accumulations.js';
import { mentionsOf } from '../../collections/scans/arrays.js';
import { runsIfAbsent } from '../../collections/scans/guards.js';
import { looksLikeCopy } from '../../collections/scans/landmarks.js';
import type { Search } from '../../collections/scans/search.js';
import { hasFixedRounds, isInput, refillsOf } from '../../collections/scans/sizes.js';
import type { Flow } from '../../pointsto/flow.js';
import { contains, isFunction, scopeOf, unwrap } from '../../syntax/nodes.js';
import { methodCall, siblingsOf } from '../../syntax/patterns.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
import { onlyCollects, purposeOf } from './collecting.js';
import type { Dedupe, Remedy } from './index.js';

/**
 * Most lists are short, and code cannot show which. So a finding is worth a warning only if its replacement is plainly
 * simpler whatever the length, or if the list evidently grows large.
 */
export function isWorthAWarning(flow: Flow, dedupe: Dedupe, remedy: Remedy): boolean {
  const { program } = flow;
  if (dedupe.kind === 'rebuild') return !hasFixedRounds(program, dedupe.repeater);
  if (remedy === 'counts' || remedy === 'positions') return false;
  if (dedupe.kind === 'accumulation' && growsLarge(program, dedupe)) return true;
  if (dedupe.search.equations.some(({ operator }) => operator === 'deep')) return false;

  if (dedupe.kind === 'self') {
    // To hash what a helper compares takes an instance, which is no simpler than the scan.
    const isSimpler = !dedupe.search.usesHelper || isInput(program, dedupe.outer.source);
    return isSimpler && purposeOf(flow, dedupe) !== undefined;
  }
  if (!isMadeForLoop(dedupe)) return false;
  if (remedy === 'set' && isOnlySearched(program, dedupe)) return true;

  // A loop that compares keys reads about as well as its replacement, which pays only for a list of unknown length.
  const source = dedupe.outer?.source;
  if (remedy === 'keys' && !(source && isInput(program, source))) return false;
  return onlyCollects(flow, dedupe) && isPerfectlyNested(dedupe.repeaters);
}

/** Whether each loop is all that the loop around it does. */
function isPerfectlyNested(repeaters: readonly ts.Node[]): boolean {
  return repeaters.slice(0, -1).every((inner) => {
    const statement = ts.isExpressionStatement(inner.parent) ? inner.parent : inner;
    const holder = ts.isBlock(statement.parent) && siblingsOf(statement).length === 1 ? statement.parent : statement;
    return isFunction(holder.parent) || ts.isIterationStatement(holder.parent, false);
  });
}

/** The list of what a graph search has seen, in a work list's loop or in a recursion. */
function growsLarge(program: ProgramIndex, { isRecursive, repeaters, search }: Accumulation): boolean {
  const isWalk = isRecursive && isVisitedTest(search);
  const refills = repeaters.flatMap((repeater) => refillsOf(program, repeater));
  return isWalk || refills.some((refill) => runsIfAbsent(program.variables, search, refill));
}

/** A recursion that merely gathers a few names is not held up by them. One that turns back at what it has seen is. */
function isVisitedTest({ node }: Search): boolean {
  const test = ts.findAncestor(node, ts.isStatement);
  return test !== undefined && ts.isIfStatement(test) && !canFallThrough(test.thenStatement);
}

/** Whether the array is a fold's result, or starts empty or as a copy in the function that fills it. */
function isMadeForLoop({ variable, repeaters }: Accumulation): boolean {
  const loop = repeaters.at(-1);
  if (!variable || !loop) return false;
  const { declaration, scope } = variable;
  if (contains(loop, declaration)) return true;
  const initial =
    ts.isVariableDeclaration(declaration) && scope === scopeOf(loop) ? declaration.initializer : undefined;
  return (
    initial !== undefined &&
    (ts.isArrayLiteralExpression(unwrap(initial)) || looksLikeCopy(initial) || methodCall(initial)?.method === 'slice')
  );
}

/** An array that is only searched and pushed to is a set in all but speed. */
function isOnlySearched(program: ProgramIndex, { search, growth, repeaters }: Accumulation): boolean {
  if (repeaters.every((repeater) => hasFixedRounds(program, repeater))) return false;
  return mentionsOf(program, search.source).every(
    (mention) => contains(search.source, mention) || contains(growth.node, mention),
  );
}
