import { entry as memo } from '../base/memo.js';
import type { FileEdit, FileResult } from './result.js';

const keyOf = ({ range, text }: FileEdit): string => [...range, text].join();

/** The edits that one pass makes to one text. An edit that several fixes make, such as an import, counts once. */
export class Revision {
  readonly #text: string;
  readonly #accepted = new Map<string, FileEdit>();
  /** Both ends of an edit count as taken: edits that only touch may still change each other's meaning. */
  readonly #taken: Uint8Array;

  constructor(text: string) {
    this.#text = text;
    this.#taken = new Uint8Array(text.length + 1);
  }

  fits(edit: FileEdit): boolean {
    return this.#accepted.has(keyOf(edit)) || !this.#taken.subarray(edit.range[0], edit.range[1] + 1).includes(1);
  }

  add(edit: FileEdit): void {
    memo(this.#accepted, keyOf(edit), () => edit);
    this.#taken.fill(1, edit.range[0], edit.range[1] + 1);
  }

  output(): string {
    let output = '';
    let position = 0;
    for (const edit of [...this.#accepted.values()].sort((a, b) => a.range[0] - b.range[0])) {
      output += this.#text.slice(position, edit.range[0]) + edit.text;
      position = edit.range[1];
    }
    return output + this.#text.slice(position);
  }
}

/**
 * The text with as many of a file's fixes as fit together. A fix goes in whole or waits for the next pass. Its edits may
 * lie far apart, so fixes are compared edit by edit.
 */
export function applyFixes(text: string, { filePath, messages }: FileResult): string {
  const revision = new Revision(text);
  for (const message of messages) {
    const edits = message.edits.filter((edit) => edit.filePath === filePath);
    if (edits.every((edit) => revision.fits(edit))) for (const edit of edits) revision.add(edit);
  }
  return revision.output();
}
