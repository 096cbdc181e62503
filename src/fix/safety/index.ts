/**
 * The one place that decides whether an edit is safe. A writer of edits says what it knows to be doubtful and what it
 * takes for granted. This checks the latter, and what any edit can get wrong: its syntax, and the code that it leaves unused.
 *
 *     marked = new Set();   // with `makeAutoObservable(this)`, the premise `subclass` fails, and the edit is refused
 */
import { isDenseArray } from '../../analysis/collections/scans/holes.js';
import type { Edit } from '../edit.js';
import type { FixContext } from '../imports.js';
import type { Premise, Proposal } from '../proposal.js';
import { CAVEATS, type Obstacle } from './caveats.js';
import { obstacleToClosure, obstacleToEagerness } from './closures.js';
import { obstaclesToSubclass } from './holders.js';
import { obstaclesToKeys } from './keys.js';
import { leftoversOf } from './leftovers.js';
import { obstaclesToLibrary, obstaclesToSyntax } from './platform.js';
import { obstacleInComponents, obstacleInTemplates } from './templates.js';

export type { Obstacle };

export type Verdict =
  | { readonly kind: 'automatic'; readonly edits: readonly Edit[] }
  | { readonly kind: 'suggested'; readonly edits: readonly Edit[]; readonly obstacle: Obstacle }
  | { readonly kind: 'refused'; readonly obstacle: Obstacle };

/** One `context` stands for one run of a rule on a file, whose automatic fixes go in together. */
export function judge(context: FixContext, { edits, premises = [], caveat }: Proposal): Verdict {
  const { codebase } = context.analysis;
  const leftovers = leftoversOf(context, edits);
  const whole = [...edits, ...leftovers.removals];
  const obstacles = [
    ...(caveat ? [{ why: CAVEATS[caveat] }] : []),
    ...premises.flatMap((premise) => obstaclesTo(context, premise) ?? []),
    ...obstaclesToSyntax(codebase, edits),
    ...leftovers.obstacles,
    obstacleInComponents(whole),
  ].filter((each) => each !== undefined);
  // A reason that the user can remove is told last, so that removing it does bring the fix.
  const obstacle: Obstacle | undefined = [isFinal, isLasting, () => true].flatMap((test) => obstacles.filter(test))[0];
  if (obstacle?.isFinal) return { kind: 'refused', obstacle };
  if (obstacle) {
    // Whoever weighs a suggestion must not take the first doubt for the only one.
    const whys = new Set([obstacle, ...obstacles.filter(isLasting)].map(({ why }) => why));
    return { kind: 'suggested', edits: whole, obstacle: { ...obstacle, why: [...whys].join(', and ') } };
  }
  leftovers.commit();
  return { kind: 'automatic', edits: whole };
}

const isFinal = (obstacle: Obstacle): boolean => obstacle.isFinal === true;
const isLasting = ({ how }: Obstacle): boolean => how === undefined;

function obstaclesTo(context: FixContext, premise: Premise): Obstacle | readonly Obstacle[] | undefined {
  const { flow, program } = context.analysis;
  switch (premise.kind) {
    case 'library':
      return obstaclesToLibrary(context, premise.at, premise.isNew);
    case 'subclass':
      return obstaclesToSubclass(flow, premise.collections);
    case 'keys':
      return obstaclesToKeys(flow, premise.plan, premise.isHashed);
    case 'closure':
      return obstacleToClosure(flow, premise.expression);
    case 'eager':
      return obstacleToEagerness(program, premise.expression, premise.search);
    case 'dense':
      return isDenseArray(flow, premise.array) ? undefined : { why: CAVEATS.array };
    case 'seen':
      return obstacleInTemplates(program, [premise.name]);
  }
}
