/**
 * Every guess from a name that the user chose, each with an id that `--stats` counts.
 *
 *     lowered(program, 'probable', someGuess, name)   // 'possible' if the guess applies
 */
export { type Heuristic, lowered } from './heuristic.js';
export { areNamesakes, unrelatedNames } from './unrelated-names.js';
export { loweredIfUntuned } from './untuned-code.js';
export { ownId } from './own-id.js';
export { unlikelyKeyStep } from './unlikely-key-step.js';
export { namedAsNormal } from './named-as-normal.js';
export { constantName } from './constant-name.js';
export { namesAKind } from './names-a-kind.js';
export { borrowedCode } from './borrowed-code.js';
