import type ts from 'typescript';
import type { Edit } from '../fix/edit.js';
import { toNative } from '../project/paths.js';
import { confineToScripts, isComponent } from '../project/vue.js';

/**
 * A fix's edits as a host can apply them: each once, in the order of the text, and inside the scripts of a component.
 * Empty if that cannot be done.
 */
export function applicableEdits(edits: readonly Edit[], textOf: (filePath: string) => string | undefined): Edit[] {
  const seen = new Map<ts.SourceFile, Set<string>>();
  const applicable: Edit[] = [];
  for (const given of edits) {
    const filePath = toNative(given.file.fileName);
    const edit = isComponent(filePath) ? confineToScripts(textOf(filePath) ?? '', given) : given;
    if (!edit) return [];
    const keys = seen.get(edit.file) ?? new Set();
    const key = [edit.start, edit.end, edit.text].join();
    if (!keys.has(key)) applicable.push(edit);
    seen.set(edit.file, keys.add(key));
  }
  return applicable.sort((a, b) => a.start - b.start || a.end - b.end);
}
