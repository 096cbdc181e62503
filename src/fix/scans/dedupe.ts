import ts from 'typescript';
import { onlyCollects, purposeOf } from '../../analysis/checks/no-quadratic-dedupe/collecting.js';
import type { DedupeFinding } from '../../analysis/checks/no-quadratic-dedupe/index.js';
import type { Rebuild } from '../../analysis/checks/no-quadratic-dedupe/rebuilds.js';
import type { Accumulation } from '../../analysis/collections/scans/accumulations.js';
import { mentionsOf } from '../../analysis/collections/scans/arrays.js';
import { isNeverArray, typeOfOperand } from '../../analysis/collections/scans/domain.js';
import { declarationBefore } from '../../analysis/collections/scans/guards.js';
import { type Iteration, iterationOf, statementOf } from '../../analysis/collections/scans/iteration.js';
import type { SelfScan } from '../../analysis/collections/scans/self-scans.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import { isSubject, Subject } from '../../analysis/symbolic/index.js';
import { contains, isTyped, unwrap } from '../../analysis/syntax/nodes.js';
import { isEmptyArray, isSameVariable, methodCall, resultOf } from '../../analysis/syntax/patterns.js';
import type { FixContext } from '../imports.js';
import { writeDistinct } from '../layout.js';
import { assuming, combine, doubt, type Proposal } from '../proposal.js';
import { distinctOf } from './distinct.js';
import { foldInto, receiverText, rewriteExpression } from './rewrite.js';
import { trackSeen } from './seen.js';

export function fixDedupe(context: FixContext, { dedupe, remedy }: DedupeFinding): Proposal | undefined {
  const flow = context.analysis.flow;
  if (remedy === 'counts' || remedy === 'positions') return undefined;
  if (dedupe.kind === 'rebuild') return fixRebuild(flow, dedupe);
  if (dedupe.kind === 'self') return fixSelfScan(context, flow, dedupe);
  return replaceAccumulation(context, flow, dedupe) ?? trackSeen(flow, dedupe);
}

/** `[...new Set(groups.flatMap((group) => [...group]))]`, for a fold from an empty array that does nothing else. */
function fixRebuild(flow: Flow, { node, next, added, repeater, array }: Rebuild): Proposal | undefined {
  const fold = methodCall(repeater);
  const iteration = iterationOf(flow, repeater);
  const [item, ...others] = iteration?.names ?? [];
  const result = iteration?.callback && resultOf(iteration.callback);
  if (fold?.method !== 'reduce' || !item || others.length > 0 || !result || unwrap(result) !== next) return undefined;
  if (next === node || !isEmptyArray(fold.args[1]) || added.length === 0 || ts.isOptionalChain(repeater))
    return undefined;
  if (mentionsOf(flow.program, array).length > 1) return undefined;
  const items = `${receiverText(fold.receiver)}.flatMap((${item.getText()}) => [${added.map((each) => each.getText()).join(', ')}])`;
  return combine(
    rewriteExpression(repeater, { text: writeDistinct(flow.program.codebase, repeater, items), binds: 'call' }),
    doubt('types'),
  );
}

function fixSelfScan(context: FixContext, flow: Flow, scan: SelfScan): Proposal | undefined {
  const { search, outer, keys, verdict } = scan;
  const purpose = purposeOf(flow, scan);
  const isFilter = purpose === 'filter';
  const distinct = purpose && distinctOf(context, flow, outer, search, keys);
  if (!verdict || !distinct) return undefined;

  const size = distinct.set === undefined ? `${distinct.text()}.length` : `${distinct.set}.size`;
  const test = `${size} ${verdict.isNegated ? '!==' : '==='} ${receiverText(outer.source)}.length`;
  return combine(
    distinct.proposal,
    rewriteExpression(
      outer.node,
      isFilter ? { text: distinct.text(outer.node), binds: 'call' } : { text: test, binds: 'loose' },
    ),
    doubt('duplicates', verdict.isByIdentity === true),
    assuming({ kind: 'dense', array: outer.source }),
    doubt('types', isFilter && narrows(outer)),
    doubt('effects', searchesEarlierKeys(flow, search.source, outer)),
  );
}

/** Keys that are kept in a variable may have been taken from the array before it changed. */
function searchesEarlierKeys({ program }: Flow, searched: ts.Expression, { source, names }: Iteration): boolean {
  const name = unwrap(searched);
  return ts.isIdentifier(name) && ![unwrap(source), names[2]].some((each) => isSameVariable(program, each, name));
}

function narrows({ callback, node }: Iteration): boolean {
  const hasTypeArguments = ts.isCallExpression(node) && node.typeArguments !== undefined;
  return hasTypeArguments || (callback?.type !== undefined && ts.isTypePredicateNode(callback.type));
}

/** Replaces a loop or a fold that does nothing but collect first occurrences. */
function replaceAccumulation(context: FixContext, flow: Flow, found: Accumulation): Proposal | undefined {
  const { search, outer, item, growth, variable, repeaters } = found;
  if (
    !outer ||
    !variable ||
    repeaters.length !== 1 ||
    outer.isPartial ||
    outer.stepping ||
    !isSubject(Subject.outerElement, item)
  )
    return undefined;
  if (growth.how === 'front' || outer.isBackwards || !onlyCollects(flow, found)) return undefined;
  const distinct = distinctOf(
    context,
    flow,
    outer,
    search,
    search.equations.map(({ element }) => element),
  );
  const feedsItself = mentionsOf(flow.program, search.source).some((mention) => contains(outer.source, mention));
  if (!distinct || feedsItself) return undefined;
  const doubts = combine(
    distinct.proposal,
    doubt('nested', growth.how === 'concat' && !isNeverArray(flow, { node: growth.item })),
    ts.isForOfStatement(outer.node) ? assuming() : assuming({ kind: 'dense', array: outer.source }),
  );

  const call = methodCall(outer.node);
  if (call?.method === 'reduce') {
    if (!isEmptyArray(call.args[1]) || !contains(outer.node, variable.declaration)) return undefined;
    const replaced = rewriteExpression(outer.node, { text: distinct.text(outer.node), binds: 'call' });
    return combine(doubts, replaced, doubt('types', !keepsElementType(flow, outer)));
  }
  const statement = statementOf(outer);
  const name = unwrap(search.source);
  const declaration = ts.isIdentifier(name) ? declarationBefore(flow.program.variables, name, statement) : undefined;
  if (!declaration || !isEmptyArray(declaration.initializer) || !ts.isStatement(statement)) return undefined;
  const assertion = declaration.initializer?.getText().replace(/^\[\s*\]/, '') ?? '';
  if (assertion.startsWith('<') || (call && call.method !== 'forEach')) return undefined;
  // With no annotation, the type of an empty array grows with every later push.
  const isLater = (read: ts.Node): boolean =>
    read.pos >= statement.end && /^(?:push|unshift)$/.test(methodCall(read.parent.parent)?.method ?? '');
  const { reads, writes } = flow.program.variables.referencesTo(variable);
  const evolves =
    isTyped(name) &&
    !declaration.type &&
    !assertion &&
    (reads.some(isLater) || writes.some((write) => !contains(statement, write)));
  const folded = foldInto(
    flow.program.variables,
    declaration,
    statement,
    distinct.text(declaration.initializer) + assertion,
  );
  return combine(doubts, folded, doubt('types', evolves));
}

function keepsElementType(flow: Flow, { node, source }: Iteration): boolean {
  const [before, after] = [node, source].map((each) => typeOfOperand(flow, { node: each, isElement: true }));
  return !isTyped(node) || (before !== undefined && before === after);
}
