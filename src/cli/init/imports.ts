import type ts from 'typescript';
import type { Package } from '../../base/package-json.js';
import { applicableEdits } from '../../plugin/edits.js';
import { relativePath } from '../formats/paths.js';
import type { Project } from './project.js';
import type { Sources } from './sources.js';
import type { Step } from './step.js';

export interface Repair {
  readonly steps: readonly Step[];
  /** The files that still name one of the old specifiers. */
  readonly leftovers: readonly string[];
}

/** Points the imports of some specifiers at what `targetOf` gives for their file. */
export function planImports(
  project: Project,
  sources: Sources,
  owner: Package,
  specifiers: readonly string[],
  targetOf: (file: string) => string | undefined,
): Repair {
  const steps: Step[] = [];
  const leftovers: string[] = [];
  for (const file of sources.filesOf(owner).filter((it) => sources.mentions(it, specifiers))) {
    const name = relativePath(project.root, file);
    const text = sources.engine.textOf(file) ?? '';
    const target = targetOf(file);
    const output = target === undefined ? text : pointedAt(target, sources.importsOf(file, specifiers), text);
    if (sources.mentions(file, specifiers, output)) leftovers.push(name);
    if (output === text) continue;
    steps.push({
      kind: 'change',
      todo: `make ${name} import the library from ${target ?? ''}.`,
      done: `Made ${name} import the library from ${target ?? ''}.`,
      apply() {
        sources.engine.write(file, output);
      },
    });
  }
  if (leftovers.length > 0) {
    const text = `These files still name ${specifiers.join(' or ')}, where init cannot change it. Change that, and run init again:`;
    steps.push({ kind: 'advice', text, lines: leftovers });
  }
  return { steps, leftovers };
}

function pointedAt(target: string, literals: readonly ts.StringLiteralLike[], text: string): string {
  const edits = literals.map((it) => ({
    file: it.getSourceFile(),
    start: it.getStart() + 1,
    end: it.end - 1,
    text: target,
  }));
  return applicableEdits(edits).reduceRight((all, it) => all.slice(0, it.start) + it.text + all.slice(it.end), text);
}
