import type ts from 'typescript';
import { append } from '../base/memo.js';
import { translationOf } from '../analysis/syntax/translation.js';
import { distinctEdits, type Edit } from '../fix/edit.js';

/**
 * A fix's edits as a host can apply them: each once, in the order of the text, and at the offsets of the files as they
 * were written. Empty if a component cannot say what the fix says.
 */
export function applicableEdits(edits: readonly Edit[]): Edit[] {
  const byFile = new Map<ts.SourceFile, Edit[]>();
  for (const edit of distinctEdits(edits)) append(byFile, edit.file, edit);

  const applicable: Edit[] = [];
  for (const [file, distinct] of byFile) {
    const translation = translationOf(file);
    const written = translation ? translation.toSourceEdits(distinct) : distinct;
    if (!written) return [];
    for (const edit of written) applicable.push({ ...edit, file });
  }
  return applicable.sort((a, b) => a.start - b.start || a.end - b.end);
}
