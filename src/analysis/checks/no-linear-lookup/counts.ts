import ts from 'typescript';
import type { Analysis } from '../../collections/analysis.js';
import { incrementOf, type Iteration, iterationOfCall, iterationOfLoop } from '../../collections/scans/iteration.js';
import { keyedAt } from '../../collections/scans/keyed.js';
import { callsNamed, landmarksOf } from '../../collections/scans/landmarks.js';
import { isSuccessorOf, SEARCHING_METHODS } from '../../collections/scans/search.js';
import { type Walk, walkOf } from '../../collections/scans/walk.js';
import type { Flow } from '../../pointsto/flow.js';
import { accessedName, bySource, isAccess, isWritten, parametersOf } from '../../syntax/nodes.js';
import {
  expressionOf,
  isReference,
  isSameVariable,
  type MethodCall,
  numberOf,
  resultOf,
  statementsOf,
} from '../../syntax/patterns.js';
import { syntaxIndexOf } from '../../syntax/syntax-index.js';
import { isCurrent, readsOfCopy } from './copies.js';

/** Code that goes through a whole set or map only to learn its size. */
export interface Count {
  readonly node: ts.Node;
  readonly source: ts.Expression;
  readonly walk: Walk;
  /** For a loop, the variable that it adds to. */
  readonly tally?: { readonly name: ts.Identifier; readonly iteration: Iteration };
}

type Candidate = Omit<Count, 'walk'>;

export function countsIn(flow: Flow, file: ts.SourceFile, analysis: Analysis): Count[] {
  const lengths = (syntaxIndexOf(file).members.get('length') ?? []).flatMap((node): Candidate | [] => {
    if (isAccess(node)) return { node, source: node.expression };
    const { parent: holder, elements } = node.parent;
    const isAlone = ts.isVariableDeclaration(holder) && elements.length === 1;
    return isAlone && holder.initializer ? { node, source: holder.initializer } : [];
  });
  const folds = callsNamed(file, ['reduce']).flatMap((call) => countingFold(flow, call) ?? []);
  const loops = [
    ...landmarksOf(file)
      .loops.filter(ts.isForOfStatement)
      .map((loop) => iterationOfLoop(flow, loop)),
    ...callsNamed(file, ['forEach']).map((call) => iterationOfCall(flow.program, call)),
  ].flatMap((iteration) => (iteration && countingLoop(flow, iteration)) ?? []);

  return (
    [...lengths, ...folds, ...loops]
      .map((candidate): Count => ({ ...candidate, walk: walkOf(flow, candidate.source) }))
      // In `const unique = [...new Set(all)]` the array is the point, and the set only a means.
      .filter(({ walk }) => !walk.copy || walk.collections.every(isReference))
      .filter(({ walk: { copy } }) => !copy || readsOfCopy(flow.program.variables, copy)?.every(mayScanOrCount))
      .filter(({ node, walk, tally }) => {
        const isCounted =
          tally !== undefined || (ts.isCallExpression(node) ? walk.form !== 'itself' : walk.form === 'array');
        const keyed =
          isCounted && walk.collections.length === 1 && !isWritten(node) && keyedAt(flow, walk.collections[0]);
        return keyed && isCurrent(flow, analysis, walk, keyed, node);
      })
      .sort((a, b) => bySource(a.node, b.node))
  );
}

/** Most copies have other uses, which is cheaper to see than what they are copies of. */
function mayScanOrCount({ parent }: ts.Identifier): boolean {
  const name = isAccess(parent) ? (accessedName(parent) ?? '') : '';
  return name === 'length' || SEARCHING_METHODS.includes(name) || ts.isForOfStatement(parent);
}

/** `reduce((count) => count + 1, 0)`. */
function countingFold(flow: Flow, call: MethodCall): Candidate | undefined {
  const callback = numberOf(call.args[1]) === 0 ? iterationOfCall(flow.program, call)?.callback : undefined;
  const result = callback && resultOf(callback);
  const total = callback && parametersOf(callback)[0]?.name;
  if (!result || total === undefined) return undefined;
  const isIncrement = ts.isPrefixUnaryExpression(result) && incrementOf(flow.program, result)?.by === 1;
  const isCount = isIncrement
    ? isSameVariable(flow.program, result.operand, total)
    : isSuccessorOf(flow.program, result, total);
  return isCount ? { node: call.node, source: call.receiver } : undefined;
}

function countingLoop({ program }: Flow, iteration: Iteration): Candidate | undefined {
  const [only, more] = statementsOf(iteration.body);
  const step = only && !more ? incrementOf(program, expressionOf(only)) : undefined;
  if (step?.by !== 1) return undefined;
  return { node: iteration.node, source: iteration.source, tally: { name: step.name, iteration } };
}
