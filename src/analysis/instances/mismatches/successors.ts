import type ts from 'typescript';
import type { Flow } from '../../flow/flow.js';
import type { Value } from '../../flow/values.js';
import { traceLifetime } from '../../lifetime.js';
import { allDiffer } from '../compare.js';
import { type Founding, foundingsOf, instancesIn, isDefault, valuesOf } from '../foundings.js';
import { keysIn, meetsStranger } from '../strangers.js';

export interface Evidence {
  readonly evidence: ts.Node;
  readonly certainty: 'certain' | 'likely';
}

/**
 * A use of a copy or a replacement that its predecessor's instance would have answered otherwise. One that is only
 * iterated or counted has lost nothing.
 */
export function evidenceOfLoss(
  flow: Flow,
  successor: Founding,
  predecessors: readonly Value[],
  built: readonly Founding[],
): Evidence | undefined {
  const holders = [...predecessors, successor.call];
  const differs = (): boolean => allDiffer(flow, instancesIn(built), successor.instances, () => keysIn(flow, holders));
  let likely: Evidence | undefined;

  for (const { kind, call, row, node } of traceLifetime(flow, successor.call, successor.type).uses) {
    if (kind === 'escape' && differs()) likely ??= { evidence: node, certainty: 'likely' };
    if (!call || !row || (call.row?.instance !== undefined && row.on !== 'ret')) continue;
    if (row.other !== undefined) {
      const meetsInstance = !foundingsOf(flow, valuesOf(flow.port(call, row.other))).every(isDefault);
      if (meetsInstance && differs()) return { evidence: node, certainty: 'certain' };
    }
    const certainty =
      row.key === undefined
        ? undefined
        : meetsStranger(flow, { call, key: row.key, holders, built, used: successor.instances });
    if (certainty === 'certain') return { evidence: node, certainty };
    if (certainty) likely ??= { evidence: node, certainty };
  }
  return likely;
}
