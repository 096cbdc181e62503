import type { FileResult, Message } from '../../engine/result.js';
import type { Formatter } from './context.js';
import { checkNameOf, count, countProblems, isError } from './counts.js';
import { printable } from './escape.js';
import { placeName, relativePath, repositoryRoot } from './paths.js';

/** Of each level. GitHub drops the rest without a word. */
const SHOWN_PER_STEP = 10;

/** One workflow command per report, which GitHub shows as an annotation on the diff. */
export const github: Formatter = (results, { cwd }) => {
  const root = repositoryRoot(cwd);
  const annotations = results.flatMap(({ filePath, messages }) =>
    messages.map((message) => annotation(filePath, message, root)),
  );
  return annotations.join('') + limitNotice(results);
};

/** A notice has an allowance of its own, so it is shown when errors and warnings no longer are. */
function limitNotice(results: readonly FileResult[]): string {
  const { errorCount, warningCount } = countProblems(results);
  if (Math.max(errorCount, warningCount) <= SHOWN_PER_STEP) return '';
  return (
    '::notice title=hashset-lint::GitHub shows only ten errors and ten warnings for a step. This run has ' +
    `${count(errorCount, 'error')} and ${count(warningCount, 'warning')}: see the job summary for the full list.\n`
  );
}

function annotation(filePath: string, message: Message, root: string): string {
  const { line, column, endLine, endColumn } = message;
  const properties = Object.entries({
    title: checkNameOf(message),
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
