import ts from 'typescript';
import { analysisOf } from '../analysis/collections/index.js';
import type { Codebase } from '../analysis/syntax/index.js';
import { translationOf } from '../analysis/syntax/translation.js';
import { locate, spanOfNode, type Naming } from './messages.js';
import type { RelatedLocation, Span } from './result.js';

export interface Hover extends Span {
  readonly comparisons: readonly { readonly description: string; readonly decidedAt: RelatedLocation }[];
}

export function hoverAt(codebase: Codebase, file: ts.SourceFile, offset: number, naming: Naming): Hover | undefined {
  const translation = translationOf(file);
  const inTree = translation ? translation.toTree(offset) : offset;
  const name = inTree === undefined ? file : innermostAt(file, inTree);
  if (!ts.isMemberName(name)) return undefined;
  const comparisons = analysisOf(codebase)
    .comparisons(subjectOf(name))
    .map(({ description, decidedAt }) => ({ description, decidedAt: locate(decidedAt, description, naming) }));
  return comparisons.length > 0 ? { ...spanOfNode(name), comparisons } : undefined;
}

function innermostAt(node: ts.Node, offset: number): ts.Node {
  const child = ts.forEachChild(node, (it) => (offset < it.end && it.getStart() <= offset ? it : undefined));
  return child ? innermostAt(child, offset) : node;
}

/** The name in `this.seen` or in `new Set()` stands for the whole expression. */
function subjectOf(node: ts.Node): ts.Node {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) && parent.name === node) return subjectOf(parent);
  return ts.isNewExpression(parent) && parent.expression === node ? parent : node;
}
