import ts from 'typescript';
import type { Mutation } from '../analysis/checks/no-key-mutation/mutations.js';
import type { Flow } from '../analysis/pointsto/flow.js';
import { type AbstractValue, mayBeSame } from '../analysis/pointsto/values.js';
import { meansSameAt } from '../analysis/symbolic/index.js';
import { contains, findAll, isAccess, isThis, isTyped, scopeOf, unwrap } from '../analysis/syntax/nodes.js';
import { type Edit, insert, replace } from './edit.js';
import { writeArrayOf } from './layout.js';
import { newVariable } from './names.js';
import { inBraces, indentAt, styleOf } from './style.js';

function isName(node: ts.Node): boolean {
  return ts.isIdentifier(node) || isThis(node) || (ts.isPropertyAccessExpression(node) && isName(node.expression));
}

/** The name in some code that stands for a value and for nothing of another kind. */
function nameFor(flow: Flow, { site }: Mutation, value: AbstractValue): ts.Node | undefined {
  const target = ts.isBinaryExpression(site.node) ? site.node.left : site.node;
  return findAll(
    target,
    (node): node is ts.Node => isName(node) && !(isAccess(node.parent) && node.parent.expression !== node),
  ).find((node) => flow.pointsTo(site.context.find(node)).some((pointee) => mayBeSame(pointee.value, value)));
}

/** Takes the key out of a mutable collection for the length of the statements that change it. */
export function refile(flow: Flow, mutation: Mutation, others: readonly Mutation[]): Edit[] | undefined {
  const { site, store, collection, change } = mutation;
  const statement = site.node.parent;
  const holder = collection.uses.find(
    ({ call, expr }) => call?.self === expr && isName(expr.node) && meansSameAt(flow.program, expr.node, statement),
  );
  const key = nameFor(flow, mutation, change.key)?.getText();
  const isMutable = !store.summary.continues && collection.type.methods?.delete?.mutates && collection.type.methods.has;
  if (!ts.isExpressionStatement(statement) || !holder || key === undefined || !isMutable) return undefined;
  const block = statement.parent;
  if (!ts.isBlock(block) && !ts.isSourceFile(block)) return undefined;

  // The same cause may go on in the next statements, as in `p.x += dx; p.y += dy`.
  const following = block.statements.slice(block.statements.indexOf(statement));
  const run = following.findIndex(
    (each) =>
      !others.some(
        (other) => other.site.node.parent === each && nameFor(flow, other, other.change.key)?.getText() === key,
      ),
  );
  const last = following.at(run < 0 ? -1 : Math.max(run - 1, 0)) ?? statement;
  const snapshot = snapshotOfLoops(flow, mutation);
  if (!snapshot || others.some((other) => other.site.node.pos >= last.end)) return undefined;

  const file = statement.getSourceFile();
  const { newline, semicolon } = styleOf(file);
  const next = newline + indentAt(file, statement.getStart());
  const receiver = holder.expr.node.getText();
  const wasStored = newVariable(statement, 'wasStored');
  const value = newVariable(statement, 'value', 'storedValue');
  const isMap = collection.type.collection === 'map';
  const bang = isTyped(statement) ? '!' : '';
  const before = [
    ...(isMap ? [`const ${value} = ${receiver}.get(${key})`] : []),
    `const ${wasStored} = ${receiver}.delete(${key})`,
  ];
  const after = `if (${wasStored}) ${receiver}.${isMap ? `set(${key}, ${value}${bang})` : `add(${key})`}${semicolon}`;
  const lineEnd = last.end + (/^[ \t]*\/\/[^\r\n]*/.exec(file.text.slice(last.end, last.end + 400))?.[0].length ?? 0);
  return [
    ...snapshot,
    insert(file, statement.getStart(), before.map((line) => line + semicolon + next).join('')),
    insert(file, lineEnd, next + after),
  ];
}

/** A loop over the collection would meet a key that is put back again, so it must go over a copy. None if it cannot. */
function snapshotOfLoops({ program }: Flow, { site, collection }: Mutation): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const { kind, node, call } of collection.uses) {
    if (kind !== 'iterate') continue;
    const loop = node.parent;
    const isLive = ts.isForOfStatement(loop) || call?.name.endsWith('forEach');
    if (!isLive) continue;
    const isAround =
      ts.isForOfStatement(loop) && loop.getSourceFile() === site.node.getSourceFile() && contains(loop, site.node);
    if (isAround && scopeOf(loop) === scopeOf(site.node))
      edits.push(replace(node, writeArrayOf(program.codebase, node, node.getText())));
    else if (isAround || site.context.isWithin(node) || isCalledFrom(site, loop)) return undefined;
  }
  return [...new Map(edits.map((edit) => [edit.start, edit])).values()];
}

function isCalledFrom({ context: { call } }: Mutation['site'], loop: ts.Node): boolean {
  if (!call) return false;
  return (
    (call.site.node.getSourceFile() === loop.getSourceFile() && contains(loop, call.site.node)) ||
    isCalledFrom(call.site, loop)
  );
}

/** Stores a copy of a plain key, which later changes do not reach. */
export function storeCopy(
  { program }: Flow,
  { store: { use }, change: { key, path, write } }: Mutation,
): Edit[] | undefined {
  const name = use.key && unwrap(use.key.node);
  // A change that is made to what the collection gives out would reach the copy just the same.
  if (!name || !isName(name) || path.length > 0 || write.expr.node.getText() !== name.getText()) return undefined;
  const { node } = key.at;
  if (ts.isObjectLiteralExpression(node))
    return node.properties.some(ts.isAccessor)
      ? undefined
      : [replace(name, inBraces(name.getSourceFile(), [`...${name.getText()}`]))];
  return ts.isArrayLiteralExpression(node)
    ? [replace(name, writeArrayOf(program.codebase, name, name.getText()))]
    : undefined;
}
