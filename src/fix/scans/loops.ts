import ts from 'typescript';
import type { Lookup } from '../../analysis/checks/no-linear-lookup/index.js';
import { mayChange } from '../../analysis/collections/scans/effects.js';
import { flagDeclaration, stopsAtMatch } from '../../analysis/collections/scans/guards.js';
import { statementOf } from '../../analysis/collections/scans/iteration.js';
import type { Action } from '../../analysis/collections/scans/search.js';
import { type Part, partOf } from '../../analysis/collections/scans/walk.js';
import type { Flow } from '../../analysis/pointsto/flow.js';
import { meansSameAt, termOf } from '../../analysis/symbolic/index.js';
import { findAll, isAccess, isAround, isThis, isTyped, isWritten } from '../../analysis/syntax/nodes.js';
import {
  booleanOf,
  expressionOf,
  isGlobal,
  isReference,
  methodCall,
  returnedBy,
  siblingsOf,
} from '../../analysis/syntax/patterns.js';
import type { ProgramIndex } from '../../analysis/syntax/program-index.js';
import { type Edit, replace } from '../edit.js';
import { combine, doubt, type Proposal } from '../proposal.js';
import { indentAt, indentUnitOf, styleOf } from '../style.js';
import type { Access } from './access.js';
import { foldInto, lineBreakAt, negate, rewrite, textWith } from './rewrite.js';

/** Turns a loop that acts on one key into an `if`, or into less where the code around it allows. */
export function rewriteLoop(flow: Flow, lookup: Lookup, action: Action, access: Access): Proposal | undefined {
  if (action.iteration.stepping) return undefined;
  const statement = statementOf(action.iteration);
  const siblings = siblingsOf(statement);
  if (siblings.length === 0 || (action.iteration.callback && !ts.isExpressionStatement(statement))) return undefined;
  const { semicolon } = styleOf(statement.getSourceFile());

  const declaration = flagDeclaration(flow.program.variables, action);
  if (declaration) {
    return foldInto(flow.program.variables, declaration, statement, negate(access.has, !action.flag?.value).text);
  }

  const body = bodyOf(action);
  const reads = body && readsOfElement(flow, lookup, action, body, access);
  if (!body || !reads || body.length === 0) return undefined;
  const next = siblings[siblings.indexOf(statement) + 1];
  const [first] = body;
  const whole = next && first && body.length === 1 && joinedReturn(flow.program, first, next, reads, access);
  if (whole) return rewrite(statement, next, `return ${whole}${semicolon}`);
  const text = `if (${access.has.text}) ${blockOf(statement, body, reads)}`;
  return combine(rewrite(statement, statement, text), doubt('effects', mayRunAgain(flow, lookup, action, body)));
}

/** The action without its last jump, unless it depends on being in a loop or a callback. */
function bodyOf({ statements, iteration: { callback, node } }: Action): readonly ts.Node[] | undefined {
  const last = statements.at(-1);
  const endsInJump = callback
    ? last && ts.isReturnStatement(last) && !last.expression
    : last && ts.isBreakOrContinueStatement(last) && !last.label;
  const body = endsInJump ? statements.slice(0, -1) : statements;
  const isBound = (each: ts.Node): each is ts.Node => {
    if (ts.isBreakOrContinueStatement(each)) return !each.label;
    if (ts.isVariableDeclarationList(each)) return !(each.flags & ts.NodeFlags.BlockScoped);
    return callback !== undefined && (ts.isReturnStatement(each) || (isThis(each) && !ts.isArrowFunction(callback)));
  };
  const leaks = ts.isForOfStatement(node) || ts.isForStatement(node) ? node.initializer : undefined;
  const isMovable = !(leaks && isBound(leaks)) && body.every((each) => findAll(each, isBound).length === 0);
  return isMovable ? body : undefined;
}

/** The edits that put a lookup wherever the action reads the element. */
function readsOfElement(
  flow: Flow,
  lookup: Lookup,
  action: Action,
  body: readonly ts.Node[],
  access: Access,
): Edit[] | undefined {
  const { environment } = action;
  const { search, walk, keyed } = lookup;
  const partAt = (node: ts.Node): Part | undefined =>
    partOf(termOf(node, environment), walk, keyed.kind, search.method);
  // In `entry[1].name` the read is `entry[1]`. Any other name that the loop declares is a read as it stands.
  const isRead = (node: ts.Node): node is ts.Node =>
    isAccess(node) ? partAt(node)?.path.length === 0 : ts.isIdentifier(node) && termOf(node, environment).node !== node;
  const reads = body.flatMap((statement) => findAll(statement, isRead, (node) => !isRead(node)));
  if (reads.length === 0) return [];

  // The lookup must give the same answer at each read as it did in the test.
  const watched = [...walk.collections, ...search.equations.map(({ needle }) => needle.node)];
  const span = { pos: body[0]?.pos ?? 0, end: reads.at(-1)?.end ?? 0 };
  if (!walk.collections.every(isReference) || mayChange(flow, keyed, watched, search.node, span)) return undefined;
  const edits = reads.map((use) => {
    const part = partAt(use);
    const isPlain = !isWritten(use) && !isLabel(use);
    const isNow =
      ts.findAncestor(use, (node) => node === action.iteration.body || ts.isFunctionLike(node)) ===
      action.iteration.body;
    const declaration = ts.isIdentifier(use) ? flow.program.variables.of(use)?.declaration : undefined;
    const isShadowed = declaration !== undefined && body.some((statement) => isAround(statement, declaration));
    const isVisible = !isShadowed && watched.every((each) => meansSameAt(flow.program, each, use));
    const text =
      part?.path.length === 0 && isPlain && isNow && isVisible ? readOf(lookup, part.of, access, use) : undefined;
    return text === undefined ? undefined : replace(use, text);
  });
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}

function isLabel(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isTypeQueryNode(parent) ||
    (ts.isBindingElement(parent) && parent.propertyName === node)
  );
}

function readOf({ kind }: Lookup, part: string, { key, value, stored }: Access, use: ts.Node): string | undefined {
  if (part === 'key' && kind !== 'fields')
    return key !== undefined && /^[\w$.#]+$|^(['"]).*\1$/.test(key) && !/^\d/.test(key) ? key : undefined;
  const text = part === 'value' ? value : part === 'key' ? stored : undefined;
  return text !== undefined && isTyped(use) ? `${text}!` : text;
}

/** What `if (has) return …; return …;` comes to. */
function joinedReturn(
  program: ProgramIndex,
  found: ts.Node,
  next: ts.Node,
  reads: readonly Edit[],
  { has, value, stored }: Access,
): string | undefined {
  const [result, fallback] = [returnedBy(found), ts.isReturnStatement(next) ? next.expression : undefined];
  if (!result || !fallback) return undefined;
  const answer = booleanOf(result);
  if (answer !== undefined) return booleanOf(fallback) === !answer ? negate(has, !answer).text : undefined;
  const text = textWith(result, reads).replace(/!$/, '');
  return isGlobal(program, fallback, 'undefined') && reads.length > 0 && (text === value || text === stored)
    ? text
    : undefined;
}

function isJump(node: ts.Node): boolean {
  return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
}

function blockOf(loop: ts.Node, body: readonly ts.Node[], reads: readonly Edit[]): string {
  const file = loop.getSourceFile();
  const { semicolon, newline } = styleOf(file);
  const texts = body.map((each) => textWith(each, reads) + (ts.isStatement(each) ? '' : semicolon));
  const [first] = body;
  const isSimple = first && (!ts.isStatement(first) || ts.isExpressionStatement(first) || isJump(first));
  const wasBraced = first && ts.isBlock(first.parent) && ts.isIfStatement(first.parent.parent);
  if (body.length === 1 && isSimple && !wasBraced && !texts.join().includes('\n')) return texts.join();

  const outer = indentAt(file, loop.getStart());
  const old = first ? indentAt(file, first.getStart()) : '';
  const inner = outer + indentUnitOf(file);
  // A line break in a template is part of its value.
  const moved = texts.map((text) => (text.includes('`') ? text : text.replaceAll(`\n${old}`, `\n${inner}`)));
  return `{${moved.map((text) => newline + inner + text).join('')}${lineBreakAt(loop)}}`;
}

/** A loop that goes on after its action can meet the key again, if the action adds it anew or changes the needle. */
function mayRunAgain(flow: Flow, { search, keyed }: Lookup, action: Action, body: readonly ts.Node[]): boolean {
  if (stopsAtMatch(action)) return false;
  const needles = search.equations.map(({ needle }) => needle.node);
  const [only, more] = body;
  const write = only && !more ? methodCall(expressionOf(only)) : undefined;
  const parts = write && /^(?:delete|set|add)$/.test(write.method) ? write.args : body;
  return parts.some((part) => mayChange(flow, keyed, needles, part));
}
