import ts from 'typescript';
import { canFallThrough } from '../../../cfg/index.js';
import { sourceOf, stepsOf } from '../../../symbolic/strings/index.js';
import { contains, findAll, isAccess, outermost, scopeOf, unwrap } from '../../../syntax/nodes.js';
import { methodCall, siblingsOf } from '../../../syntax/patterns.js';
import type { ProgramIndex } from '../../../syntax/program-index.js';
import { isSameCode } from '../../../syntax/same-code.js';
import { outcomeBefore } from '../outcomes.js';
import type { Deviation } from './deviation.js';
import type { FormedKey, Keys } from './formed-keys.js';
import { ownerLinksOf, shareValue } from './stances.js';

/** The operations whose key is plainly the wrong one of two: mostly, another than that of the lookup which guards them. */
export function wrongKeysIn(program: ProgramIndex, keys: Keys): Deviation[] {
  const { reads, writes } = keys;
  const lookups = reads.filter(({ kind }) => kind === 'lookup');
  return [...writes, ...reads].flatMap((key): Deviation[] => {
    if (key.kind !== 'write' && isOwnKey(program, key)) {
      const [model] = writes;
      return model && !writes.some((each) => isOwnKey(program, each))
        ? [{ kind: 'itself', key, model, level: 'probable' }]
        : [];
    }
    const isWrong = (lookup: FormedKey): boolean => {
      if (key.kind === 'lookup') return readsOtherEntry(program, keys, key, lookup);
      if (isSameCode(program.variables, lookup.node, key.node)) return false;
      return key.kind === 'write'
        ? storesOtherField(program, keys, key, lookup)
        : deletesOuterKey(program, key, lookup);
    };
    const model = lookups.find(isWrong);
    return model ? [{ kind: 'other', key, model, level: 'probable' }] : [];
  });
}

/** `seen.has(seen)`. */
function isOwnKey({ variables }: ProgramIndex, { container, node }: FormedKey): boolean {
  return container !== undefined && isSameCode(variables, container, node);
}

/**
 * `if (!groups[a]) groups[a] = []; groups[b].push(row)`: one entry is made sure of, and then only another is used, of
 * which nothing has made sure.
 */
function readsOtherEntry(program: ProgramIndex, { reads, writes }: Keys, read: FormedKey, lookup: FormedKey): boolean {
  const { variables } = program;
  const guard = ts.findAncestor(lookup.site, ts.isStatement);
  if (!guard || !ts.isIfStatement(guard) || guard.elseStatement || guard.end > read.site.pos || !isReliedOn(read.site))
    return false;
  const siblings = siblingsOf(guard);
  const next = siblings[siblings.indexOf(guard) + 1];
  if (next !== ts.findAncestor(read.site, ts.isStatement) || !canFallThrough(guard.thenStatement)) return false;

  const usesOf = ({ node }: FormedKey): FormedKey[] =>
    [...reads, ...writes].filter(
      (each) => scopeOf(each.site) === scopeOf(guard) && isSameCode(variables, each.node, node),
    );
  const ensured = usesOf(lookup);
  const fills = ({ kind, site }: FormedKey): boolean =>
    kind === 'write' && outcomeBefore(program, site, lookup.site) === 'miss';
  const isAlias = ({ node }: FormedKey, other: FormedKey): boolean =>
    isSameCode(variables, variables.constantOf(node), variables.constantOf(other.node));
  return (
    ensured.some(fills) &&
    ensured.every(({ site }) => contains(guard, site)) &&
    usesOf(read).length === 1 &&
    writes.every(({ site }) => contains(guard, site)) &&
    isSameCode(variables, read.container ?? read.node, lookup.container ?? lookup.node) &&
    !isAlias(read, lookup) &&
    // `children[row.parent].push(row.id)` links the new entry to an older one.
    findAll(read.site.parent.parent, (each): each is ts.Node => isSameCode(variables, each, lookup.node)).length === 0
  );
}

/** Whether the result of a lookup is returned or looked into, with no care for a miss. */
function isReliedOn(site: ts.Node): boolean {
  const node = outermost(site);
  const { parent } = node;
  return ts.isReturnStatement(parent)
    ? methodCall(site)?.method !== 'has'
    : isAccess(parent) && parent.expression === node && !parent.questionDotToken;
}

/** `if (!seen.has(row.id)) seen.add(row.code)`, and the container has no other use: the test can never find a row. */
function storesOtherField(program: ProgramIndex, keys: Keys, write: FormedKey, lookup: FormedKey): boolean {
  if (keys.isOpen || keys.reads.length > 1 || keys.writes.length > 1) return false;
  const [[ours, another], [theirs]] = [write.derivations, lookup.derivations];
  if (!ours || !theirs || another || stepsOf(ours).length + stepsOf(theirs).length > 0) return false;
  const [stored, asked] = [sourceOf(ours)?.step, sourceOf(theirs)?.step];
  return (
    stored?.kind === 'field' &&
    asked?.kind === 'field' &&
    stored.id !== asked.id &&
    shareValue(program, ownerLinksOf(ours), ownerLinksOf(theirs)) &&
    outcomeBefore(program, write.site, lookup.site) === 'miss'
  );
}

/** `const inner = outer[a]; const list = inner.get(b); … inner.delete(a)`. */
function deletesOuterKey(program: ProgramIndex, { container, node, site }: FormedKey, lookup: FormedKey): boolean {
  const fetched = container && unwrap(program.variables.constantOf(container));
  const call = fetched && methodCall(fetched);
  const outerKey =
    fetched && isAccess(fetched) && ts.isElementAccessExpression(fetched)
      ? fetched.argumentExpression
      : call?.method === 'get'
        ? call.args[0]
        : undefined;
  return (
    outerKey !== undefined &&
    isSameCode(program.variables, outerKey, node) &&
    lookup.container !== undefined &&
    isSameCode(program.variables, lookup.container, container ?? node) &&
    outcomeBefore(program, site, lookup.site) === 'hit'
  );
}
