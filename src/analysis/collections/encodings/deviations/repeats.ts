import { type Derivation, isParameter, type Link, sourceOf, variableOf } from '../../../symbolic/strings/index.js';
import { unwrap } from '../../../syntax/nodes.js';
import type { ProgramIndex } from '../../../syntax/program-index.js';
import type { Deviation } from './deviation.js';
import type { FormedKey, Keys } from './formed-keys.js';

/**
 * The keys that are given to a store's own method in the layout which that method gives them itself:
 *
 *     get(key) { key = this.prefixed(key); … this.delete(key); }   // `delete` starts with `this.prefixed(key)` too
 */
export function repeatsIn(program: ProgramIndex, { reads, writes }: Keys): Deviation[] {
  return [...reads, ...writes].flatMap((key): Deviation[] => {
    const repeated = key.derivations.map((derivation) => repeatedLinkOf(key, derivation));
    const step = repeated.find((link) => link !== undefined)?.step;
    // In `${parent}/${name}`, a recursion rightly adds a part at each level.
    const parameters = key.derivations.map(sourceOf).filter((link) => isParameter(program, link));
    return step && new Set(parameters.map((link) => link && variableOf(program, link.expr.node))).size <= 1
      ? [{ kind: 'repeated', key, step, level: 'probable' }]
      : [];
  });
}

/** The template that lays the key out both inside the method and before the call. */
function repeatedLinkOf({ node }: FormedKey, derivation: Derivation): Link | undefined {
  const argument = derivation.findIndex(({ expr }) => expr.node === unwrap(node));
  const isTemplate = ({ step }: Link): boolean => step?.kind === 'template';
  const [inside, before] = [
    derivation.slice(0, argument).findLast(isTemplate),
    derivation.slice(argument).find(isTemplate),
  ];
  return argument > 0 && inside && inside.expr.node === before?.expr.node ? inside : undefined;
}
