import ts from 'typescript';
import { type Flow, isFresh } from '../../flow/flow.js';
import type { Origin, Result } from '../../flow/values.js';
import { libraryOf, typeNamed } from '../../libraries/index.js';
import { portOf } from '../../libraries/ports.js';
import type { Type } from '../../libraries/table.js';
import { collectionType, keysOf, traceLifetime, type Use } from '../../lifetime.js';
import { specifiersOf } from '../../syntax/exports.js';
import { unwrap } from '../../syntax/nodes.js';
import { outlineOf } from '../../syntax/outline.js';
import { foundingsOf, isKeyed } from '../foundings.js';
import { sourcesAt } from '../sources.js';
import type { Stripped } from './mismatch.js';

/** The native copies that a file makes of collections whose keys bring their own equality, as those of Immutable.js do. */
export function conversionMismatches(flow: Flow, file: ts.SourceFile): Stripped[] {
  const hasProtocol = ({ text }: ts.StringLiteralLike): boolean =>
    Object.values(libraryOf(text)?.types ?? {}).some(({ protocol }) => protocol);
  if (!specifiersOf(file).some(hasProtocol)) return [];
  return outlineOf(file)
    .calls.filter((call) => ts.isNewExpression(call) && call.arguments?.length === 1)
    .flatMap((call) => flow.targets(flow.ref(call)))
    .flatMap((target) => (target.kind === 'result' && isKeyed(target) ? converted(flow, target) : []));
}

function converted(flow: Flow, copy: Result): Stripped[] {
  const type = collectionType(copy);
  const key = copy.row?.uses?.find(({ kind }) => kind === 'write')?.key;
  if (type?.compares !== 'reference' || key === undefined) return [];
  const built = foundingsOf(flow, sourcesAt(flow, copy, portOf(key)).collections).find((each) => each.type.protocol);
  if (!built) return [];

  const isMissed = (use: Use): boolean => {
    const keys = use.kind === 'lookup' || use.kind === 'delete' ? keysOf(flow, use) : [];
    return keys.length > 0 && keys.every((each) => isNewValue(each, built.type.protocol));
  };
  const lookup = traceLifetime(flow, copy, type).uses.find(isMissed);
  return lookup ? [{ kind: 'converted', node: copy.at.node, built, lookup: lookup.node, certainty: 'certain' }] : [];
}

/** A factory may return its argument, or a shared empty value, so only one that is given a literal surely makes a new one. */
function isNewValue(origin: Origin, protocol: Type['protocol']): boolean {
  const { value } = origin;
  if (value.kind !== 'result' || typeNamed(value.type)?.protocol !== protocol || !isFresh(origin)) return false;
  const data = value.args[0] && unwrap(value.args[0].node);
  if (!data) return false;
  if (ts.isObjectLiteralExpression(data)) return data.properties.length > 0;
  return ts.isArrayLiteralExpression(data) && !data.elements.every(ts.isSpreadElement);
}
