import ts from 'typescript';
import type { Analysis } from '../analysis.js';
import type { Flow } from '../flow/flow.js';
import type { Value } from '../flow/values.js';
import { shapeOf } from '../keys/shape.js';
import { lateWritesTo } from '../keys/writes.js';
import { ELEMENT } from '../libraries/ports.js';
import { isWritten, scopeOf } from '../syntax/nodes.js';
import type { Keyed } from './keyed.js';
import { type Pair, pairsOf } from './pairs.js';
import { isSameText, NO_ALIASES, partOfLiteral, termOf } from './terms.js';

/** Whether a map stores every value under one of that value's own fields, as `users.set(user.id, user)` does. */
export function isKeyedBy(flow: Flow, analysis: Analysis, keyed: Keyed, path: readonly string[]): boolean {
  if (!keyed.isClosed || keyed.isHashed || path.length === 0) return false;
  const uses = keyed.made.flatMap((value) => analysis.lifetimesOf(value, flow)).flatMap((lifetime) => lifetime.uses);
  const pairs = uses.filter(({ kind }) => kind === 'write').flatMap(pairsOf);
  if (pairs.length === 0 || uses.some(({ kind }) => kind === 'escape')) return false;

  const spellings = (node: ts.Node): ts.Node[] => [node, flow.source.variables.constantOf(node)];
  const holdsKey = ({ key, value }: Pair): boolean =>
    spellings(value).some((each) => {
      const field = partOfLiteral(termOf(each, NO_ALIASES), path, NO_ALIASES);
      return field && spellings(key).some((spelling) => isSameText(termOf(spelling, NO_ALIASES).text, field.text));
    });
  if (!pairs.every((pair) => pair && holdsKey(pair))) return false;
  const values = keyed.made.flatMap((map) => flow.parts(map, [ELEMENT, '1'])).map(({ value }) => value);
  return !mayChangeFields(flow, values, path, pairs[0]?.node);
}

/** Whether some of the objects' fields may be assigned later. For objects that cannot be traced, the name decides. */
export function mayChangeFields(
  flow: Flow,
  objects: readonly Value[],
  fields: readonly string[],
  near: ts.Node | undefined,
): boolean {
  const traced = objects.filter((value) => shapeOf(flow, value));
  const writes = traced.flatMap((value) => lateWritesTo(flow, value));
  if (writes.some(({ field }) => field === undefined || fields.includes(field))) return true;
  if (!near || (traced.length > 0 && traced.length === objects.length)) return false;
  const cluster = flow.source.modules.clusterOf(near);
  return fields
    .flatMap((field) => cluster.membersNamed(field))
    .some((mention) => isWritten(mention) && !ts.isClassLike(scopeOf(mention) ?? mention));
}
