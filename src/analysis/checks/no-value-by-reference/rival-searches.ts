import { callsNamed } from '../../collections/scans/landmarks.js';
import { SEARCHING_METHODS, searchOfCall, throughMap } from '../../collections/scans/search.js';
import { mayPrecede } from '../../cfg/index.js';
import { isSamePlace } from '../../pointsto/access-paths.js';
import type { Flow } from '../../pointsto/flow.js';
import { type Equation, pathFrom, Subject } from '../../symbolic/index.js';
import { accessedName, isAccess, scopeOf } from '../../syntax/nodes.js';
import type { Comparison } from './comparisons.js';

/**
 * Whether a function first looks for an item by one of its fields, and then for the item itself. Its author knows that
 * the list may hold another object for the same thing.
 *
 *     if (picked.some((each) => each.id === item.id)) picked.splice(picked.indexOf(item), 1);
 */
export function isSearchedByFieldFirst(flow: Flow, { kind, call, subject, node: key }: Comparison): boolean {
  const { program } = flow;
  const scope = scopeOf(call);
  if (kind !== 'array' || !scope) return false;
  const isByField = ({ element, needle: { node } }: Equation): boolean =>
    isAccess(node) &&
    isSamePlace(program, node.expression, key) &&
    pathFrom(Subject.element, element)?.join() === accessedName(node);
  return callsNamed(call.getSourceFile(), SEARCHING_METHODS)
    .filter(({ node }) => node !== call && scopeOf(node) === scope && node.pos < call.pos)
    .some((other) => {
      const search = throughMap(flow, searchOfCall(flow, other));
      if (!search || search.others.length > 0 || !isSamePlace(program, search.source, subject)) return false;
      return search.answer.kind === 'presence' && search.equations.every(isByField) && mayPrecede(search.node, call);
    });
}
