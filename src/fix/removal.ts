import ts from 'typescript';
import { siblingsOf } from '../analysis/syntax/patterns.js';
import type { Edit } from './edit.js';
import { startWithComments } from './imports/placement.js';

/** Deletes declarations with their comments and their lines. None if that would run into one of the other edits. */
export function removeDeclarations(declarations: readonly ts.Node[], others: readonly Edit[]): Edit[] | undefined {
  const nodes = new Set(declarations);
  // A list that loses all its items goes as a whole: the specifiers of an import, and then the import.
  for (const node of nodes) {
    const isWhole = ts.isStatement(node) || ts.isClassElement(node);
    if (!isWhole && itemsOf(node.parent).every((item) => nodes.has(item))) nodes.add(node.parent);
  }
  const cuts = [...nodes]
    .filter((node) => !nodes.has(node.parent))
    .map((node) => {
      const ways =
        ts.isStatement(node) || ts.isClassElement(node) ? cutsOfLines(node, nodes) : [cutOfItem(node, nodes)];
      return ways.find((cut) => !others.some((other) => overlaps(cut, other)));
    });
  return cuts.every((cut) => cut !== undefined) ? merged(cuts) : undefined;
}

function itemsOf(parent: ts.Node): readonly ts.Node[] {
  if (ts.isNamedImports(parent) || ts.isObjectBindingPattern(parent)) return parent.elements;
  if (ts.isVariableDeclarationList(parent)) return parent.declarations;
  return ts.isImportClause(parent) ? [parent.name, parent.namedBindings].filter((each) => each !== undefined) : [];
}

/** An item takes the comma after it, or else the one before it. */
function cutOfItem(node: ts.Node, removed: ReadonlySet<ts.Node>): Edit {
  const items = itemsOf(node.parent);
  const at = items.indexOf(node);
  const next = items.slice(at).some((item) => !removed.has(item)) ? items[at + 1] : undefined;
  const [start, end] = next ? [node.getStart(), next.getStart()] : [items[at - 1]?.end ?? node.pos, node.end];
  return { file: node.getSourceFile(), start, end, text: '' };
}

/** The ways to delete a statement or a member with the neighbours that go too, the tidiest first. They take the smaller of the two gaps around it. */
function cutsOfLines(node: ts.Node, removed: ReadonlySet<ts.Node>): Edit[] {
  const file = node.getSourceFile();
  const { text } = file;
  const siblings: readonly ts.Node[] = ts.isClassLike(node.parent) ? node.parent.members : siblingsOf(node);
  const at = siblings.indexOf(node);
  const before = siblings.findLastIndex((each, index) => index < at && !removed.has(each));
  const after = siblings.findIndex((each, index) => index > at && !removed.has(each));
  const [first = node, last = node] = [siblings[before + 1], siblings.at(after < 0 ? -1 : after - 1)];
  const start = Math.max(
    startWithComments(file, first),
    (first.pos > 0 ? ts.getTrailingCommentRanges(text, first.pos) : undefined)?.at(-1)?.end ?? 0,
  );
  const end = ts.getTrailingCommentRanges(text, last.end)?.at(-1)?.end ?? last.end;
  const from = text.slice(0, start).trimEnd().length;
  const to = text.length - text.slice(end).trimStart().length;
  const lines = (gap: string): number => gap.split('\n').length;
  const goesForward = after >= 0 && (before < 0 || lines(text.slice(end, to)) < lines(text.slice(from, start)));
  const [forward, backward] = [
    { file, start, end: to, text: '' },
    { file, start: from, end, text: '' },
  ];
  return goesForward ? [forward, backward] : [backward, forward];
}

function overlaps(a: Edit, b: Edit): boolean {
  return a.file === b.file && a.start < b.end && b.start < a.end;
}

function merged(cuts: readonly Edit[]): Edit[] {
  const all: Edit[] = [];
  for (const cut of cuts.toSorted((a, b) => a.start - b.start)) {
    const earlier = all.find((each) => overlaps(each, cut));
    if (earlier) all[all.indexOf(earlier)] = { ...earlier, end: Math.max(earlier.end, cut.end) };
    else all.push(cut);
  }
  return all;
}
