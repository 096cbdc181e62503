import type ts from 'typescript';
import { isStronger, type Level } from '../../evidence.js';
import { bySource } from '../../syntax/nodes.js';
import type { Analysis } from '../analysis.js';
import type { Collection } from '../collection.js';
import type { Plan } from './plan.js';
import { assess, type Assessment, collectionsWithObjectKeysIn, ownAdviceFor, planOf } from './verdict.js';

/** A collection that is used as if it compared by value, as one file sees it. */
export interface Misuse {
  readonly collection: Collection;
  /** The level of the strongest evidence in any file, so that one collection is the matter of one rule. */
  readonly level: Level;
  /** The first such evidence in the file, or else in another. */
  readonly cause: Assessment['evidence'][number];
  /** The key of that use or, where the file only creates the collection, its creation. */
  readonly node: ts.Node;
  readonly plan: Plan | undefined;
  /** What to do, where hashset-core's collections cannot stand in. */
  readonly advice: string | undefined;
}

export function misusesIn(analysis: Analysis, file: ts.SourceFile): Misuse[] {
  return collectionsWithObjectKeysIn(analysis, file).flatMap((collection) => {
    const { members, evidence } = analysis.fact(assess, collection);
    const strongest = evidence
      .filter(({ level }) => !evidence.some((other) => isStronger(other.level, level)))
      .sort((a, b) => bySource(a.use.node, b.use.node));
    const here = strongest.find(({ use }) => use.node.getSourceFile() === file);
    const cause = here ?? strongest[0];
    const node =
      here?.use.node ??
      members.map(({ allocation }) => allocation.at.node).find((each) => each.getSourceFile() === file);
    if (!cause || !node) return [];
    return {
      collection,
      level: cause.level,
      cause,
      node,
      advice: ownAdviceFor(analysis.flow, collection),
      // Most misuses are too weak to be reported, and need no plan.
      get plan() {
        return analysis.fact(planOf, collection);
      },
    };
  });
}
