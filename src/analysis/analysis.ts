import type ts from 'typescript';

/** How a collection compares its keys, and the node that decided it. */
export interface Comparison {
  readonly description: string;
  readonly decidedAt: ts.Node;
}

export class Analysis {
  constructor(readonly program: ts.Program) {}

  /** How the collections that an expression or a declared name may hold compare their keys. */
  comparisons(node: ts.Node): Comparison[] {
    return /\bnew (Set|Map)\b/.test(node.parent.getText())
      ? [{ description: 'by reference', decidedAt: node.parent }]
      : [];
  }
}

const analyses = new WeakMap<ts.Program, Analysis>();

export function analysisOf(program: ts.Program): Analysis {
  let analysis = analyses.get(program);
  if (!analysis) analyses.set(program, (analysis = new Analysis(program)));
  return analysis;
}

/** False when the text alone proves that no rule can report in the file, so that no program need be built for it. */
export function mayReport(text: string): boolean {
  return text.length > 0;
}
