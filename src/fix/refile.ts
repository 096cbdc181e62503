import ts from 'typescript';
import type { Flow } from '../analysis/flow/flow.js';
import { mayBeSame, type Value } from '../analysis/flow/values.js';
import type { Mutation } from '../analysis/mutations/mutations.js';
import { contains, findAll, isAccess, isThis, scopeOf, unwrap } from '../analysis/syntax/nodes.js';
import { type Edit, insert, replace } from './edit.js';
import { freeName } from './names.js';
import { indentAt, styleOf } from './style.js';

function isName(node: ts.Node): boolean {
  return ts.isIdentifier(node) || isThis(node) || (ts.isPropertyAccessExpression(node) && isName(node.expression));
}

/** The name in some code that stands for a value and for nothing of another kind. */
function nameFor(flow: Flow, { site }: Mutation, value: Value): ts.Node | undefined {
  const target = ts.isBinaryExpression(site.node) ? site.node.left : site.node;
  return findAll(
    target,
    (node): node is ts.Node => isName(node) && !(isAccess(node.parent) && node.parent.expression !== node),
  ).find((node) => flow.origins(site.frame.find(node)).some((origin) => mayBeSame(origin.value, value)));
}

/** Whether a name that is written in one place means the same in another. */
function meansSameAt(flow: Flow, name: ts.Node, place: ts.Node): boolean {
  const { variables } = flow.source;
  if (ts.isPropertyAccessExpression(name)) return meansSameAt(flow, name.expression, place);
  if (ts.isIdentifier(name))
    return variables.of(name) !== undefined && variables.of(name) === variables.visibleAt(place, name.text);
  const ownerOf = (node: ts.Node): ts.Node | undefined =>
    ts.findAncestor(
      node,
      (each) => ts.isClassElement(each) || ts.isFunctionExpression(each) || ts.isFunctionDeclaration(each),
    )?.parent;
  return isThis(name) && ownerOf(name) === ownerOf(place) && ts.isClassLike(ownerOf(name) ?? name);
}

/** Takes the key out of a mutable collection for the length of the statements that change it. */
export function refile(flow: Flow, mutation: Mutation, others: readonly Mutation[]): Edit[] | undefined {
  const { site, store, lifetime, change } = mutation;
  const statement = site.node.parent;
  const holder = lifetime.uses.find(
    ({ call, ref }) => call?.self === ref && isName(ref.node) && meansSameAt(flow, ref.node, statement),
  );
  const key = nameFor(flow, mutation, change.key)?.getText();
  const isMutable = !store.row.continues && lifetime.type.methods?.delete?.mutates && lifetime.type.methods.has;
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
  const snapshot = snapshotOfLoops(mutation);
  if (!snapshot || others.some((other) => other.site.node.pos >= last.end)) return undefined;

  const file = statement.getSourceFile();
  const { newline, semicolon } = styleOf(file);
  const next = newline + indentAt(file, statement.getStart());
  const collection = holder.ref.node.getText();
  const wasStored = freeName(file, 'wasStored');
  const value = freeName(file, 'value', 'storedValue');
  const isMap = lifetime.type.collection === 'map';
  const bang = /\.[cm]?tsx?$/.test(file.fileName) ? '!' : '';
  const before = [
    ...(isMap ? [`const ${value} = ${collection}.get(${key})`] : []),
    `const ${wasStored} = ${collection}.delete(${key})`,
  ];
  const after = `if (${wasStored}) ${collection}.${isMap ? `set(${key}, ${value}${bang})` : `add(${key})`}${semicolon}`;
  const lineEnd = last.end + (/^[ \t]*\/\/[^\r\n]*/.exec(file.text.slice(last.end, last.end + 400))?.[0].length ?? 0);
  return [
    ...snapshot,
    insert(file, statement.getStart(), before.map((line) => line + semicolon + next).join('')),
    insert(file, lineEnd, next + after),
  ];
}

/** A loop over the collection would meet a key that is put back again, so it must go over a copy. None if it cannot. */
function snapshotOfLoops({ site, lifetime }: Mutation): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const { kind, node, call } of lifetime.uses) {
    if (kind !== 'iterate') continue;
    const loop = node.parent;
    const isLive = ts.isForOfStatement(loop) || call?.name.endsWith('forEach');
    if (!isLive) continue;
    const isAround =
      ts.isForOfStatement(loop) && loop.getSourceFile() === site.node.getSourceFile() && contains(loop, site.node);
    if (isAround && scopeOf(loop) === scopeOf(site.node)) edits.push(replace(node, `[...${node.getText()}]`));
    else if (isAround || site.frame.isWithin(node) || isCalledFrom(site, loop)) return undefined;
  }
  return [...new Map(edits.map((edit) => [edit.start, edit])).values()];
}

function isCalledFrom({ frame: { call } }: Mutation['site'], loop: ts.Node): boolean {
  if (!call) return false;
  return (
    (call.site.node.getSourceFile() === loop.getSourceFile() && contains(loop, call.site.node)) ||
    isCalledFrom(call.site, loop)
  );
}

/** Stores a copy of a plain key, which later changes do not reach. */
export function storeCopy({ store: { use }, change: { key, path, write } }: Mutation): Edit[] | undefined {
  const name = use.key && unwrap(use.key.node);
  // A change that is made to what the collection gives out would reach the copy just the same.
  if (!name || !isName(name) || path.length > 0 || write.ref.node.getText() !== name.getText()) return undefined;
  const { node } = key.at;
  if (ts.isObjectLiteralExpression(node))
    return node.properties.some(ts.isAccessor) ? undefined : [replace(name, `{ ...${name.getText()} }`)];
  return ts.isArrayLiteralExpression(node) ? [replace(name, `[...${name.getText()}]`)] : undefined;
}
