import ts from 'typescript';
import { sourceOf, stepsOf } from '../../../symbolic/strings/index.js';
import { isAccess, unwrap } from '../../../syntax/nodes.js';
import { methodCall } from '../../../syntax/patterns.js';
import type { ProgramIndex } from '../../../syntax/program-index.js';
import { isSameCode } from '../../../syntax/same-code.js';
import { outcomeBefore } from '../outcomes.js';
import type { Deviation } from './deviation.js';
import type { FormedKey, Keys } from './formed-keys.js';
import { ownerLinksOf, shareValue } from './stances.js';

/** The operations that a lookup guards, and that use another key than it did, where that can hardly be meant. */
export function wrongKeysIn(program: ProgramIndex, keys: Keys): Deviation[] {
  const { reads, writes } = keys;
  const lookups = reads.filter(({ kind }) => kind === 'lookup');
  return [...writes, ...reads.filter(({ kind }) => kind === 'delete')].flatMap((key): Deviation[] => {
    const isWrong = (lookup: FormedKey): boolean =>
      !isSameCode(program.variables, lookup.node, key.node) &&
      (key.kind === 'write' ? storesOtherField(program, keys, key, lookup) : deletesOuterKey(program, key, lookup));
    const model = lookups.find(isWrong);
    return model ? [{ kind: 'other', key, model, level: 'probable' }] : [];
  });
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
