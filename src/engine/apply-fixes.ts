import type { FileEdit, FileResult } from './result.js';

const keyOf = ({ range, text }: FileEdit): string => [...range, text].join();

/**
 * The text with as many of a file's fixes as fit together. A fix goes in whole or waits for the next pass. Its edits may
 * lie far apart, so fixes are compared edit by edit, and an edit that several of them make, such as an import, counts once.
 */
export function applyFixes(text: string, { filePath, messages }: FileResult): string {
  const accepted = new Map<string, FileEdit>();
  // Both ends of an edit count as taken: edits that only touch may still change each other's meaning.
  const taken = new Uint8Array(text.length + 1);
  for (const { edits } of messages) {
    const fresh = edits.filter((edit) => edit.filePath === filePath && !accepted.has(keyOf(edit)));
    if (fresh.some(({ range: [start, end] }) => taken.subarray(start, end + 1).includes(1))) continue;
    for (const edit of fresh) {
      accepted.set(keyOf(edit), edit);
      taken.fill(1, edit.range[0], edit.range[1] + 1);
    }
  }

  let output = '';
  let position = 0;
  for (const edit of [...accepted.values()].sort((a, b) => a.range[0] - b.range[0])) {
    output += text.slice(position, edit.range[0]) + edit.text;
    position = edit.range[1];
  }
  return output + text.slice(position);
}
