import type { Colors } from 'picocolors/types.js';
import type { Span } from '../../engine/result.js';
import { printable } from './escape.js';

/** A span to underline, with what to write beside it. */
export interface Mark {
  readonly span: Span;
  readonly underline: string;
  readonly label: string;
  readonly paint: (text: string) => string;
}

/** How much of a long line is shown, and how much of that lies before the first mark. */
const maxLength = 120;
const leadLength = 40;

export function splitLines(source: string): string[] {
  return source.split(/\r\n|[\n\r\u2028\u2029]/);
}

/** The first line of each mark, in source order, with the mark drawn below it. */
export function codeFrame(lines: readonly string[], marks: readonly Mark[], gutter: number, colors: Colors): string[] {
  const margin = (label: string): string => colors.dim(`${label.padStart(gutter)} │`);
  const rows: string[] = [];
  let shown: { line: number; from: number } | undefined;

  for (const mark of marks.toSorted((a, b) => a.span.line - b.span.line || a.span.column - b.span.column)) {
    const { line, column, endLine, endColumn } = mark.span;
    const text = lines[line - 1]?.trimEnd();
    if (text === undefined) continue;

    const start = column - 1;
    const end = endLine === line ? endColumn - 1 : text.length;
    if (shown?.line !== line || start >= shown.from + maxLength) {
      if (shown && line > shown.line + 1) rows.push(colors.dim(`${' '.repeat(gutter)} ┆`));
      const fits = text.length <= maxLength || end <= maxLength;
      shown = { line, from: fits ? 0 : Math.max(0, start - leadLength) };
      const to = shown.from + maxLength;
      rows.push(`${margin(String(line))} ${excerpt(text, shown.from, to)}${to < text.length ? '…' : ''}`);
    }

    const indent = width(excerpt(text, shown.from, start));
    const length = width(excerpt(text, shown.from, Math.min(end, shown.from + maxLength))) - indent;
    const drawn = `${mark.underline.repeat(Math.max(1, length))} ${printable(mark.label)}`.trimEnd();
    rows.push(`${margin('')} ${' '.repeat(indent)}${mark.paint(drawn)}`);
  }
  return rows;
}

function excerpt(line: string, from: number, to: number): string {
  return (from > 0 ? '…' : '') + printable(line.slice(from, to).replaceAll('\t', '  '));
}

const wide = /[\p{Emoji_Presentation}\p{sc=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]|\ufe0f/u;
let graphemes: Intl.Segmenter | undefined;

/** Terminal cells: one per character as the reader sees it, two for East Asian scripts and emoji. */
function width(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  graphemes ??= new Intl.Segmenter();
  let cells = 0;
  for (const { segment } of graphemes.segment(text)) cells += wide.test(segment) ? 2 : 1;
  return cells;
}
