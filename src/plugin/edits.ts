import type ts from 'typescript';
import { translationOf } from '../analysis/syntax/translation.js';
import { entry as memo } from '../base/memo.js';
import type { Edit } from '../fix/edit.js';

/**
 * A fix's edits as a host can apply them: each once, in the order of the text, and at the offsets of the files as they
 * were written. Empty if a component cannot say what the fix says.
 */
export function applicableEdits(edits: readonly Edit[]): Edit[] {
  const byFile = new Map<ts.SourceFile, Map<string, Edit>>();
  for (const edit of edits)
    memo(byFile, edit.file, () => new Map<string, Edit>()).set([edit.start, edit.end, edit.text].join(), edit);

  const applicable: Edit[] = [];
  for (const [file, distinct] of byFile) {
    const translation = translationOf(file);
    const written = translation ? translation.toSourceEdits([...distinct.values()]) : distinct.values();
    if (!written) return [];
    for (const edit of written) applicable.push({ ...edit, file });
  }
  return applicable.sort((a, b) => a.start - b.start || a.end - b.end);
}
