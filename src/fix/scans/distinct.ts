import ts from 'typescript';
import { isAlwaysTruthy, isNeverNullish, mismatchOf, primitiveOf } from '../../analysis/collections/scans/domain.js';
import { testsOf } from '../../analysis/collections/scans/guards.js';
import type { Iteration } from '../../analysis/collections/scans/iteration.js';
import type { Search } from '../../analysis/collections/scans/search.js';
import { isPure } from '../../analysis/effects/index.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import { isSubject, lastFieldOf, pathFrom, printAt, type SourceTerm, Subject } from '../../analysis/symbolic/index.js';
import { isTyped, unwrap } from '../../analysis/syntax/nodes.js';
import { isBinary } from '../../analysis/syntax/patterns.js';
import { writeEquality } from '../equality.js';
import { type FixContext, importCore } from '../imports.js';
import { writeCall, writeDistinct } from '../layout.js';
import { freeName } from '../names.js';
import { combine, doubt, type Proposal } from '../proposal.js';
import { arrowFrom } from '../style.js';

/** An expression for the first occurrences among an iteration's elements, and the import that it needs. */
export interface Distinct {
  /** It is laid out to stand in the place of a node, or else on one line. */
  text(place?: ts.Node): string;
  /** The native set that the text spreads, if it is one. */
  readonly set?: string;
  readonly proposal: Proposal;
}

export function isGlobalSetVisible({ program }: Flow, at: ts.Node): boolean {
  return program.variables.visibleAt(at, 'Set') === undefined;
}

/** The ways in which hashing may differ from the comparisons that a search makes. */
export function doubtsOf(flow: Flow, search: Search): Proposal {
  const { equations, source, repeated } = search;
  return combine(
    doubt(
      'deep',
      equations.some(({ operator }) => operator === 'deep'),
    ),
    ...equations.map((equation) => ({ edits: [], caveat: mismatchOf(flow, equation, source) })),
    doubt('falsy', mayMissFalsy(flow, search)),
    doubt(
      'effects',
      ![source, ...repeated, ...equations.map(({ needle }) => needle.node)].every((node) => isPure(flow, node)),
    ),
  );
}

/** A test of what `find` returns never sees a falsy element, and so keeps all its duplicates. */
function mayMissFalsy(flow: Flow, search: Search): boolean {
  const elements = { node: search.source, isElement: true };
  const readsFields = search.equations.some(({ element }) => lastFieldOf(element)) && !primitiveOf(flow, elements);
  return testsOf(flow.program.variables, search).some(({ assumes }) => {
    if (readsFields || assumes === undefined || assumes === 'unique') return false;
    return !(assumes === 'truthy' ? isAlwaysTruthy : isNeverNullish)(flow, elements);
  });
}

/** `keys` are what makes two elements equal, each in terms of the inner element. */
export function distinctOf(
  context: FixContext,
  flow: Flow,
  outer: Iteration,
  search: Search,
  keys: readonly SourceTerm[],
): Distinct | undefined {
  if (search.isSupplied) return undefined;
  const { codebase } = flow.program;
  const items = unwrapParentheses(outer.source);
  const doubts = combine(doubtsOf(flow, search), doubt('types', !hasElementType(flow, outer.source)));
  const isDeep = search.equations.some(({ operator }) => operator === 'deep');
  const isWhole = keys.length === 1 && isSubject(Subject.element, keys[0]);
  if (ts.isOptionalChain(outer.node) || ts.isOptionalChain(outer.source) || (isDeep && !isWhole)) return undefined;
  if (isWhole && !isDeep) {
    const set = `new Set(${items.getText()})`;
    const text = (place = outer.node): string => writeDistinct(codebase, place, items);
    return isGlobalSetVisible(flow, outer.node) ? { text, set, proposal: doubts } : undefined;
  }

  const core = importCore(context, outer.node, isDeep ? ['hashDistinct'] : ['hashDistinct', 'Hash']);
  const instance = isDeep ? '' : instanceOf(flow, outer, search, keys, core.local('Hash'));
  if (instance === undefined) return undefined;
  const callee = core.local('hashDistinct');
  const text = (place?: ts.Node): string =>
    place
      ? writeCall(codebase, place, callee, isDeep ? [items] : [items, instance])
      : `${callee}(${[items.getText(), instance].filter(Boolean).join(', ')})`;
  return { text, proposal: combine(doubts, core) };
}

/** From `any`, or from a union of arrays, the compiler infers no useful type for the elements. */
function hasElementType({ program }: Flow, items: ts.Expression): boolean {
  const { flags } = program.codebase.getTypeChecker().getTypeAtLocation(items);
  return !isTyped(items) || (flags & (ts.TypeFlags.Any | ts.TypeFlags.Union)) === 0;
}

function unwrapParentheses(node: ts.Expression): ts.Expression {
  const isSequence = isBinary(unwrap(node), ts.SyntaxKind.CommaToken);
  return ts.isParenthesizedExpression(node) && !isSequence ? unwrapParentheses(node.expression) : node;
}

function instanceOf(
  flow: Flow,
  outer: Iteration,
  { equations }: Search,
  keys: readonly SourceTerm[],
  hash: string,
): string | undefined {
  const file = outer.node.getSourceFile();
  const [element] = outer.names;
  const fields = keys.flatMap((key) => {
    const [name, more] = pathFrom(Subject.element, key) ?? [];
    return name !== undefined && more === undefined && /^[A-Za-z_$][\w$]*$/.test(name) ? name : [];
  });
  const isObject = !element || !primitiveOf(flow, { node: element });
  if (fields.length === keys.length && isObject && equations.every(({ element: { node } }) => isPublic(flow, node))) {
    return writeEquality({ fields: fields.map((field) => [field, 'identity']) }, hash, file);
  }

  const printWith = (name: string): string[] =>
    keys.flatMap((key) => printAt(flow.program, key, outer.node, { subject: Subject.element, name }) ?? []);
  const isNamed = element && ts.isIdentifier(element) && printWith(element.text).length === keys.length;
  const name = isNamed ? element.text : freeName(file, 'item', 'element');
  const parts = printWith(name);
  if (parts.length < keys.length || parts.some((part) => part.startsWith('{'))) return undefined;
  return parts.length === 1
    ? `${hash}.by(${arrowFrom(file, name)}${parts.join()}, ${hash}.identity)`
    : `${hash}.by(${arrowFrom(file, name)}[${parts.join(', ')}], ${hash}.array(${hash}.identity))`;
}

function isPublic({ program }: Flow, node: ts.Node): boolean {
  const declaration = program.codebase.getTypeChecker().getSymbolAtLocation(node)?.valueDeclaration;
  return !declaration || !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
}
