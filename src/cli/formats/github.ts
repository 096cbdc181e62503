import type { Message } from '../../engine/result.js';
import type { Formatter } from './context.js';
import { isError } from './counts.js';
import { printable } from './escape.js';
import { placeName, relativePath, repositoryRoot } from './paths.js';

/** One workflow command per report, which GitHub shows as an annotation on the diff. */
export const github: Formatter = (results, { cwd }) => {
  const root = repositoryRoot(cwd);
  return results
    .flatMap(({ filePath, messages }) => messages.map((message) => annotation(filePath, message, root)))
    .join('');
};

function annotation(filePath: string, message: Message, root: string): string {
  const { line, column, endLine, endColumn } = message;
  const properties = Object.entries({
    title: message.ruleId ?? 'hashset-lint',
    file: relativePath(root, filePath),
    line,
    endLine,
    // GitHub accepts columns only on an annotation of one line.
    ...(line === endLine && { col: column, endColumn }),
  }).map(([name, value]) => `${name}=${escapeProperty(String(value))}`);

  // The job's log shows the text alone, so the text names the place as well.
  const text = [{ ...message, filePath }, ...message.related]
    .map((end) => `${placeName(root, end.filePath, end)}: ${printable(end.message)}`)
    .join('\n');

  return `::${isError(message) ? 'error' : 'warning'} ${properties.join(',')}::${escapeData(text)}\n`;
}

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return printable(text.replace(/[%\r\n:,]/g, encodeURIComponent));
}
