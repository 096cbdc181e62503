import type ts from 'typescript';
import type { Collection, FailedSearch, Misuse } from '../../src/analysis/checks/no-native-object-keys/index.js';
import { holderName } from '../../src/analysis/syntax/holders.js';
import { isAround, placeOf, quote } from '../../src/analysis/syntax/nodes.js';
import type { ValueFix } from '../../src/fix/values/index.js';
import type { Finding } from '../rule.js';
import type { Option } from './fixes.js';

// The words for a collection that is used by value, which two rules report at different levels of evidence.

export function substituteFor({ type }: Collection): string {
  return type.collection === 'map' ? 'HashMap' : 'HashSet';
}

/** The titles of the ways to compare by value. */
export const VALUE_FIXES = {
  substitute: 'Compare the keys by value, with a {{substitute}}.',
  byValue: 'Compare the elements by value.',
  byEquals: 'Compare the elements by their own equality, which needs no dependency.',
  byKey: 'Compare a string or a number that is made from each key, which needs no dependency.',
};

export function optionsOf(fixes: readonly ValueFix[]): Option<keyof typeof VALUE_FIXES>[] {
  return fixes.map((fix) => ({
    messageId: fix.kind,
    data: fix.kind === 'substitute' ? { substitute: substituteFor(fix.collection) } : undefined,
    proposal: fix.proposal,
  }));
}

export function nameOf({ allocation: { at }, type }: Collection, from?: ts.Node, article = 'the'): string {
  const holder = holderName(at.node);
  const name = holder === undefined ? `${article} ${type.collection ?? ''}` : `\`${holder}\``;
  return from && from.getSourceFile() !== at.node.getSourceFile() ? `${name} (created at ${placeOf(at.node)})` : name;
}

export function describeKey({ kind, at: { node } }: FailedSearch['allocation'], from: ts.Node): string {
  if (kind === 'function') return `the function in \`${quote(from)}\``;
  return isAround(from, node) ? `\`${quote(node)}\`` : `\`${quote(node)}\` (${placeOf(node)})`;
}

function adviceFor({ collection, cause, plan, advice }: Misuse): string {
  if (cause.key.kind === 'function') return 'Keep the function that was stored, and look that up.';
  if (advice !== undefined) return advice;
  if (collection.type.compares !== 'reference')
    return 'Use keys that have the equality of this library, or give it an instance.';
  return plan
    ? `Use a ${substituteFor(collection)}.`
    : `Give the key an \`equals\` method, and use a ${substituteFor(collection)}.`;
}

export function describeMisuse(misuse: Misuse): Pick<Finding, 'node' | 'data' | 'related'> {
  const { collection, cause, node } = misuse;
  const isHere = node === cause.use.node;
  const data = {
    collection: isHere ? nameOf(cause.collection, node) : nameOf(collection, undefined, 'This'),
    key: describeKey(cause.key, node),
    place: placeOf(cause.use.node),
    advice: adviceFor(misuse),
  };
  const related = [
    isHere
      ? { node: cause.collection.allocation.at.node, message: 'The collection is created here.' }
      : { node: cause.use.node, message: 'It is used by value here.' },
    { node: cause.key.at.node, message: 'The key is made here.' },
  ];
  return { node, data, related: related.filter((other) => !isAround(node, other.node)) };
}
