import picocolors from 'picocolors';
import type { Colors } from 'picocolors/types.js';
import type { FileResult, Message } from '../../engine/result.js';
import { codeFrame, splitLines, type Mark } from './code-frame.js';
import type { Formatter } from './context.js';
import { count, countProblems, isError } from './counts.js';
import { printable } from './escape.js';
import { placeName, relativePath } from './paths.js';

interface Page {
  readonly colors: Colors;
  readonly cwd: string;
  linesOf(filePath: string): readonly string[];
}

/** For people: each report with the code at both ends of its lifetime, then the totals. */
export const stylish: Formatter = (results, context) => {
  const lines = new Map<string, readonly string[]>();
  const page: Page = {
    colors: picocolors.createColors(context.color),
    cwd: context.cwd,
    linesOf(filePath) {
      const source = lines.has(filePath) ? undefined : context.sourceOf(filePath);
      if (source !== undefined) lines.set(filePath, splitLines(source));
      return lines.get(filePath) ?? [];
    },
  };

  const reports = results.flatMap(({ filePath, messages }) => messages.map((one) => report(filePath, one, page)));
  const blocks = [...reports, summary(results, page)].filter((rows) => rows.length > 0);
  return blocks.map((rows) => `${rows.join('\n')}\n`).join('\n');
};

function report(filePath: string, message: Message, page: Page): string[] {
  const { bold, cyan, dim, red, yellow } = page.colors;
  const paint = isError(message) ? red : yellow;
  const place = placeName(page.cwd, filePath, message);
  const rows = [
    [bold(place), paint(isError(message) ? 'error' : 'warning'), ...(message.ruleId ? [dim(message.ruleId)] : [])].join(
      '  ',
    ),
    // The bar keeps a message that starts with `::` from starting the line.
    `  ${paint('┃')} ${printable(message.message)}`,
  ];

  // A file that could not be linted may be binary or huge, and a refusal of the whole file points nowhere.
  if (message.fatal && message.line === 1 && message.column === 1) return rows;

  const marks = new Map<string, Mark[]>([[filePath, [{ span: message, underline: '^', label: '', paint }]]]);
  for (const end of message.related) {
    const mark = { span: end, underline: '-', label: end.message, paint: cyan };
    marks.set(end.filePath, [...(marks.get(end.filePath) ?? []), mark]);
  }

  const gutter = 2 + String(Math.max(message.line, ...message.related.map((end) => end.line))).length;
  for (const [markedPath, inFile] of marks) {
    const [first] = inFile;
    if (first && markedPath !== filePath) {
      const otherPlace = placeName(page.cwd, markedPath, first.span);
      rows.push(`${' '.repeat(gutter)} ${dim('├─')} ${otherPlace}`);
    }
    rows.push(...codeFrame(page.linesOf(markedPath), inFile, gutter, page.colors));
  }
  return [...rows, ...message.suggestions.map(({ desc }) => `  ${cyan('suggestion:')} ${printable(desc)}`)];
}

function summary(results: readonly FileResult[], page: Page): string[] {
  const { bold, green, red, yellow } = page.colors;
  const fixed = results.filter((result) => result.output !== undefined).length;
  const rows = fixed > 0 ? [green(`✔ Fixed ${count(fixed, 'file')}.`)] : [];

  const { errorCount, warningCount } = countProblems(results);
  const total = errorCount + warningCount;
  if (total === 0) return rows;

  const paint = errorCount > 0 ? red : yellow;
  const totals = `✖ ${count(total, 'problem')} (${count(errorCount, 'error')}, ${count(warningCount, 'warning')})`;
  return [...rows, bold(paint(totals)), ...fixAdvice(results, page)];
}

/** `--fix` edits only the files that it lints, so a fix that lies in another file needs that file named. */
function fixAdvice(results: readonly FileResult[], page: Page): string[] {
  const linted = new Set(results.map((result) => result.filePath));
  const fixes = results.flatMap((result) => result.messages.map(({ edits }) => edits.map((edit) => edit.filePath)));
  const partial = fixes.filter((files) => files.some((file) => !linted.has(file)));
  const whole = fixes.filter((files) => files.length > 0).length - partial.length;
  const missing = [...new Set(partial.flat())]
    .filter((file) => !linted.has(file))
    .map((file) => printable(relativePath(page.cwd, file)));

  const rows = [];
  if (whole > 0) rows.push(`  \`--fix\` fixes ${count(whole, 'problem')}.`);
  if (partial.length > 0) {
    const amount = whole > 0 ? `${String(partial.length)} more` : count(partial.length, 'problem');
    rows.push(`  \`--fix\` fixes ${amount} if you also run it on ${missing.join(', ')}.`);
  }
  return rows;
}
