import type { Position, Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../engine/result.js';

/**
 * Translates between the engine's places in a text and the editor's. Both count UTF-16 code units, but only the engine
 * ends a line at U+2028 and U+2029, and only the editor counts a byte-order mark.
 */
export class Positions {
  /** The text as the engine sees it. */
  readonly text: string;
  readonly #document: TextDocument;
  readonly #shift: number;
  #lineStarts: number[] | undefined;

  constructor(document: TextDocument) {
    this.text = withoutMark(document.getText());
    this.#document = document;
    this.#shift = document.getText().length - this.text.length;
  }

  offsetAt(position: Position): number {
    return Math.max(0, this.#document.offsetAt(position) - this.#shift);
  }

  offsetsOf(span: Span): [start: number, end: number] {
    const starts = (this.#lineStarts ??= lineStarts(this.text));
    const offset = (line: number, column: number): number => (starts[line - 1] ?? this.text.length) + column - 1;
    return [offset(span.line, span.column), offset(span.endLine, span.endColumn)];
  }

  rangeBetween(start: number, end: number): Range {
    return { start: this.#document.positionAt(start + this.#shift), end: this.#document.positionAt(end + this.#shift) };
  }

  rangeOf(span: Span): Range {
    return this.rangeBetween(...this.offsetsOf(span));
  }
}

export function withoutMark(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

function lineStarts(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\r\n|[\n\r\u2028\u2029]/g), (match) => match.index + match[0].length)];
}
