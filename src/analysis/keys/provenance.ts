import ts from 'typescript';
import type { Flow } from '../flow/flow.js';
import type { Frame, Ref } from '../flow/frames.js';
import type { Origin, Value } from '../flow/values.js';
import { keysOf, refinementsOf, type Use } from '../lifetime.js';
import { outermost, unwrap } from '../syntax/nodes.js';
import { hasPrimitiveType, isObjectType } from '../syntax/types.js';

/** Whether the key is built in the very argument. */
export function isWrittenAt({ key }: Use, { at: { node } }: Value): boolean {
  return key !== undefined && ts.findAncestor(node, (each) => each === key.node) !== undefined;
}

/** Whether the run that looks the object up has also made it, itself or through its callees. */
export function isMadeNear({ at }: Value, { ref }: Use): boolean {
  for (let frame: Frame | undefined = at.frame; frame; frame = frame.call?.site.frame) {
    if (frame === ref.frame || (frame.scope && frame === ref.frame.outer)) return true;
  }
  return false;
}

/** The variable that the object, or the call that makes it, is first given to. */
export function nameGivenTo({ at }: Value): string | undefined {
  for (let ref: Ref | undefined = at; ref; ref = ref.frame.call?.site) {
    const { parent } = outermost(ref.node);
    if (ts.isVariableDeclaration(parent)) return parent.name.getText();
    if (ts.isCallOrNewExpression(parent)) return undefined;
  }
  return undefined;
}

/**
 * Whether, for some caller, every value of the key passes a test. The analysis does not know which branch runs, so
 * `known ?? { id }` and `isObject ? encode(key) : key` prove nothing, while a second caller's keys are no excuse.
 */
export function holdsForSomeCaller(flow: Flow, use: Use, test: (origin: Origin) => boolean): boolean {
  const holds = (origins: readonly Origin[]): boolean => origins.length > 0 && origins.every(test);
  function search(key: Ref, depth: number): boolean {
    const origins = flow.origins(key);
    if (holds(origins)) return true;
    if (depth === 0 || !origins.some(test)) return false;
    const { frame } = key;
    const runs = frame.call ? refinementsOf(flow, frame) : frame.scope && flow.callers(frame);
    return runs?.some((run) => run?.call && search(run.ref(key.node), depth - 1)) ?? false;
  }
  return use.key ? search(use.key, 3) : holds(keysOf(flow, use));
}

/** Whether its type, or a test of its type, says that a key may be no object after all. */
export function mayBePrimitive({ source }: Flow, { key }: Use): boolean {
  if (!key) return false;
  const name = unwrap(key.node);
  const variable = ts.isIdentifier(name) ? source.variables.of(name) : undefined;
  const isTested =
    variable && source.variables.referencesTo(variable).reads.some(({ parent }) => ts.isTypeOfExpression(parent));
  return isTested
    ? !isObjectType(source.program.getTypeChecker().getTypeAtLocation(name))
    : hasPrimitiveType(source, name);
}
