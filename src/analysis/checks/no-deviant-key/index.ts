/**
 * Operations that form their key unlike the others on the same container.
 *
 *     users.set(name.toLowerCase(), user);
 *     users.delete(name);   // probable
 */
import type ts from 'typescript';
import type { Analysis } from '../../collections/analysis.js';
import type { Deviation } from '../../collections/encodings/deviations/deviation.js';
import { containerMismatchesIn, deviationsIn, type Mismatch, mismatchesIn } from '../../collections/encodings/index.js';
import { isStronger, type Level } from '../../evidence.js';
import { borrowedCode, lowered, unrelatedNames } from '../../heuristics/index.js';
import { namedAsNormal } from '../../heuristics/named-as-normal.js';
import { unlikelyKeyStep } from '../../heuristics/unlikely-key-step.js';
import type { ProgramIndex } from '../../syntax/program-index.js';
export type { Deviation } from '../../collections/encodings/index.js';
export type { Step } from '../../symbolic/strings/index.js';
export { placeOf, quote } from '../../syntax/nodes.js';

/** The mismatches that the flow shows, short of a proof. */
export function probableMismatchesIn(analysis: Analysis, file: ts.SourceFile, likely: boolean): Mismatch[] {
  return [...analysis.fact(mismatchesIn, file), ...analysis.fact(containerMismatchesIn, file)].filter(
    ({ level, difference: { assumes } }) => {
      if (level !== 'probable') return false;
      const parts = assumes && ([assumes[0].map(({ exprs }) => exprs), assumes[1].map(({ exprs }) => exprs)] as const);
      return likely || !parts || lowered(analysis.program, level, unrelatedNames, parts) === 'probable';
    },
  );
}

/** One deviation for each key. */
export function deviantKeysIn(analysis: Analysis, file: ts.SourceFile, likely: boolean): Deviation[] {
  const found = analysis.fact(deviationsIn, file).flatMap((deviation) => weighed(analysis.program, deviation) ?? []);
  const byKey = new Map<ts.Node, Deviation>();
  for (const deviation of found.filter(({ level }) => likely || level === 'probable')) {
    const known = byKey.get(deviation.key.node);
    if (!known || isStronger(deviation.level, known.level)) byKey.set(deviation.key.node, deviation);
  }
  return [...byKey.values()];
}

/** A deviation with the level that the names leave it. One that was only possible before is not worth a report then. */
function weighed(program: ProgramIndex, deviation: Deviation): Deviation | undefined {
  const { assumes, trusts, key, kind } = deviation;
  const values = assumes && ([[assumes[0].map(({ expr }) => expr)], [assumes[1].map(({ expr }) => expr)]] as const);
  let level: Level = lowered(program, 'probable', borrowedCode, key.node);
  if (trusts) level = lowered(program, level, unlikelyKeyStep, trusts);
  // `seen.has(node)` beside `seen.add(node.next)` is everyday code.
  if (level !== 'probable') return undefined;
  if (values) level = lowered(program, level, unrelatedNames, values);
  if (kind === 'omitted') level = lowered(program, level, namedAsNormal, key.node);
  if (level === 'probable') return deviation;
  return deviation.level === 'probable' ? { ...deviation, level } : undefined;
}
