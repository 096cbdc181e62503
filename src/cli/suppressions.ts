import { type Baseline, errorsOf } from '../engine/baseline.js';
import type { Engine } from '../engine/engine.js';
import type { FileResult } from '../engine/result.js';
import { count } from './formats/counts.js';

/** An entry that allows more errors than its file has. */
interface Surplus {
  readonly baseline: Baseline;
  readonly filePath: string;
  readonly ruleId: string;
  readonly errors: number;
  readonly unused: number;
}

/** `--suppress-all`: enters each error in the current folder's baseline, and returns what is left to report. */
export function suppressAll(engine: Engine, results: readonly FileResult[]): FileResult[] {
  const baselines = engine.baselines();
  for (const result of results) {
    for (const [ruleId, errors] of errorsOf(result)) baselines.own.set(result.filePath, ruleId, errors);
  }
  baselines.own.save();
  return results.map((result) => baselines.apply(result));
}

/** `--prune-suppressions`: lowers each count to the errors that remain, and drops the files that are gone. */
export function pruneSuppressions(engine: Engine, results: readonly FileResult[]): void {
  const { own } = engine.baselines();
  const surpluses = surplusesIn(engine, results);
  for (const { baseline, filePath, ruleId, errors } of surpluses) baseline.set(filePath, ruleId, errors);
  for (const baseline of new Set([...(own.exists ? [own] : []), ...surpluses.map((it) => it.baseline)])) {
    baseline.dropDeletedFiles();
    baseline.save();
  }
}

/** A count that is too high would let a new bug in. */
export function staleSuppressionsWarning(engine: Engine, results: readonly FileResult[]): string | undefined {
  const unused = surplusesIn(engine, results).reduce((total, it) => total + it.unused, 0);
  if (unused === 0) return undefined;
  return `The baseline allows ${count(unused, 'error')} more than the code has. Run \`hashset-lint --prune-suppressions\`.`;
}

/** Only a rule that ran as an error can tell: ESLint may run rules that this run did not. */
function surplusesIn(engine: Engine, results: readonly FileResult[]): Surplus[] {
  const baselines = engine.baselines();
  return results.flatMap((result) => {
    const { filePath, errorRules = [] } = result;
    const baseline = baselines.listing(filePath);
    if (!baseline) return [];
    const found = errorsOf(result);
    return errorRules.flatMap((ruleId) => {
      const errors = found.get(ruleId) ?? 0;
      const unused = (baseline.countsOf(filePath)?.get(ruleId) ?? 0) - errors;
      return unused > 0 ? { baseline, filePath, ruleId, errors, unused } : [];
    });
  });
}
