import ts from 'typescript';
import { append } from '../../base/memo.js';
import { isCompleteAt, readsOfCopy } from '../../analysis/checks/no-linear-lookup/copies.js';
import type { Count } from '../../analysis/checks/no-linear-lookup/counts.js';
import type { Lookup } from '../../analysis/checks/no-linear-lookup/index.js';
import type { Linear } from '../../analysis/checks/no-linear-lookup/lookups.js';
import type { Analysis } from '../../analysis/collections/analysis.js';
import { mismatchOf } from '../../analysis/collections/scans/domain.js';
import { mayChange } from '../../analysis/collections/scans/effects.js';
import { fillerOf } from '../../analysis/collections/scans/fillers.js';
import { declarationBefore } from '../../analysis/collections/scans/guards.js';
import { statementOf } from '../../analysis/collections/scans/iteration.js';
import type { Walk } from '../../analysis/collections/scans/walk.js';
import { isPure } from '../../analysis/effects/index.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import type { Equation } from '../../analysis/symbolic/index.js';
import { contains, isAround } from '../../analysis/syntax/nodes.js';
import { isReference, numberOf, siblingsOf } from '../../analysis/syntax/patterns.js';
import type { FixContext } from '../imports.js';
import { assuming, combine, doubt, type Proposal } from '../proposal.js';
import { styleOf } from '../style.js';
import { type Access, accessOf, argumentOf, keyTypesOf, receiversOf } from './access.js';
import { rewriteAnswer } from './answers.js';
import { canGetStored, hashByFields, probeText } from './hashed.js';
import { type Code, foldInto, removeStatements, rewrite, rewriteExpression } from './rewrite.js';

type Slow = Lookup | Count;

/** The proposals for a file's scans and counts. Those that share a stored copy go in together, and take it with them. */
export function fixLinear(context: FixContext, { lookups, counts }: Linear): Map<Slow, Proposal | undefined> {
  const flow = context.analysis.flow;
  const proposals = new Map<Slow, Proposal | undefined>([
    ...lookups.map((lookup) => [lookup, fixLookup(context, flow, lookup, lookups)] as const),
    ...counts.map((count) => [count, fixCount(flow, count)] as const),
  ]);

  const byCopy = new Map<ts.VariableDeclaration, Slow[]>();
  for (const [slow, proposal] of proposals) if (proposal && slow.walk.copy) append(byCopy, slow.walk.copy, slow);
  for (const [copy, users] of byCopy) {
    const nodes = users.map((slow) => ('search' in slow ? slow.search.node : slow.node));
    const whole = withoutCopy(
      context.analysis,
      copy,
      nodes,
      users.flatMap((slow) => proposals.get(slow) ?? []),
    );
    for (const slow of whole ? users : []) proposals.set(slow, whole);
  }
  return proposals;
}

function withoutCopy(
  { program }: Analysis,
  copy: ts.VariableDeclaration,
  nodes: readonly ts.Node[],
  proposals: readonly Proposal[],
): Proposal | undefined {
  const { edits, caveat } = combine(...proposals);
  const isGone = (read: ts.Node): boolean => nodes.some((node) => contains(node, read));
  const isKept = edits.some(({ text }) => text.split(/[^\w$]+/).includes(copy.name.getText()));
  if (isKept || !readsOfCopy(program.variables, copy)?.every(isGone)) return undefined;
  const statement = copy.parent.parent;
  if (!ts.isVariableStatement(statement) || statement.declarationList.declarations.length > 1) return undefined;
  if (siblingsOf(statement).length === 0 || (proposals.length > 1 && caveat)) return undefined;
  const whole = combine(removeStatements(statement, fillerOf(copy)?.statement ?? statement), ...proposals);
  const sorted = whole.edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return sorted.every((edit, index) => edit.start >= (sorted[index - 1]?.end ?? 0)) ? whole : undefined;
}

function fixLookup(context: FixContext, flow: Flow, lookup: Lookup, all: readonly Lookup[]): Proposal | undefined {
  const { search, walk, keyed } = lookup;
  const used = lookup.kind === 'fields' ? search.equations : [lookup.equation];
  if (search.others.length > 0 || used.length < search.equations.length) return undefined;
  const access = accessFor(flow, lookup);
  const rewritten = access && rewriteAnswer(flow, lookup, access);
  const hashed = rewritten && lookup.kind === 'fields' ? hashByFields(context, flow, lookup, all) : { edits: [] };
  if (!rewritten || !hashed) return undefined;
  const lazy = used.filter(({ needle }) => search.repeated.some((code) => isAround(code, needle.node)));
  const isQuiet = ({ needle }: Equation): boolean =>
    search.repeated.length > 0 ||
    !mayChange(flow, keyed, [], needle.node) ||
    isCompleteAt(flow, context.analysis, keyed, search.node);
  return combine(
    hashed,
    doubt('ownKey', lookup.kind === 'value'),
    doubt(
      'number',
      used.some((equation) => mismatchOf(flow, equation, search.source)),
    ),
    rewritten,
    doubt('effects', !used.every(isQuiet)),
    assuming(...lazy.map(({ needle }) => ({ kind: 'eager', expression: needle.node, search: search.node }) as const)),
    ...(walk.copy ? [assuming({ kind: 'seen', name: walk.copy.name })] : []),
  );
}

function accessFor(flow: Flow, lookup: Lookup): Access | undefined {
  const { search, walk, keyed } = lookup;
  const receivers = receiversOf(flow, walk, search.source, search.node);
  const argument =
    lookup.kind === 'fields'
      ? probeText(flow, lookup)
      : argumentOf(flow, lookup.equation.needle, search.node, keyTypesOf(flow, walk));
  if (!receivers || argument === undefined) return undefined;
  const isRepeatable = search.equations.every(({ needle }) => isPure(flow, needle.node));
  const access = accessOf(
    receivers,
    argument,
    isRepeatable && (receivers.length === 1 || walk.collections.every(isReference)),
  );
  const stored = lookup.kind === 'fields' && canGetStored(flow, lookup) ? access?.value : undefined;
  return access && { ...access, stored, value: keyed.kind === 'map' ? access.value : undefined };
}

function fixCount(flow: Flow, { node, source, walk, tally }: Count): Proposal | undefined {
  const size = ts.isBindingElement(node) ? undefined : sizeOf(flow, walk, source, node);
  const copy = walk.copy ? assuming({ kind: 'seen', name: walk.copy.name }) : assuming();
  if (!size || !tally) return size && combine(rewriteExpression(node, size), copy);

  const statement = statementOf(tally.iteration);
  if (!ts.isStatement(statement)) return undefined;
  const { semicolon } = styleOf(node.getSourceFile());
  const declaration = declarationBefore(flow.program.variables, tally.name, statement);
  if (!declaration || numberOf(declaration.initializer) !== 0) {
    return combine(rewrite(statement, statement, `${tally.name.text} += ${size.text}${semicolon}`), copy);
  }
  return combine(foldInto(flow.program.variables, declaration, statement, size.text), copy);
}

function sizeOf(flow: Flow, walk: Walk, source: ts.Expression, at: ts.Node): Code | undefined {
  const [receiver] = receiversOf(flow, walk, source, at) ?? [];
  if (receiver === undefined) return undefined;
  return walk.isOptional
    ? { text: `${receiver}size ?? 0`, binds: 'loose' }
    : { text: `${receiver}size`, binds: 'call' };
}
