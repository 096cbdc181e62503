import ts from 'typescript';
import type { Flow } from './flow/flow.js';
import type { Ref } from './flow/frames.js';
import { collectionType } from './lifetime.js';

/** How a collection compares its keys, and the node that decided it. */
export interface Comparison {
  readonly description: string;
  readonly decidedAt: ts.Node;
}

const DESCRIPTIONS = {
  reference: 'by reference',
  instance: 'with the instance that it was given',
  protocol: "with each key's own equality, and plain objects by reference",
};

export function comparisonsOf(flow: Flow, node: ts.Node): Comparison[] {
  const sites = new Map<ts.Node, Comparison>();
  const ref = refOfName(flow, node);
  for (const { value } of ref ? flow.origins(ref) : []) {
    const type = collectionType(value);
    if (!type?.compares || type.collection === 'list') continue;
    sites.set(value.at.node, { description: DESCRIPTIONS[type.compares], decidedAt: value.at.node });
  }
  return [...sites.values()];
}

/** The expression or declaration whose value the name under a cursor stands for. */
function refOfName(flow: Flow, node: ts.Node): Ref | undefined {
  if (ts.isSourceFile(node)) return undefined;
  const { parent } = node;
  if (ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent)) {
    return parent.initializer && flow.ref(parent.initializer);
  }
  const isDeclared = ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent);
  const isWhole = (isDeclared || ts.isPropertyAccessExpression(parent)) && parent.name === node;
  return flow.ref(isWhole || ts.isNewExpression(parent) ? parent : node);
}
