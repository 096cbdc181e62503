import fs from 'node:fs';
import path from 'node:path';
import type { FileResult, Message, Span } from '../../engine/result.js';
import { causeOf } from '../../project/user-error.js';
import { checkNameOf, count, countProblems, isError } from './counts.js';
import { printable } from './escape.js';
import { relativePath, repositoryRoot, uriPath } from './paths.js';

/** GitHub throws a step's whole summary away if it is larger. */
const MAX_BYTES = 1024 * 1024;

/** For the heading, the table's own tags and the closing line. */
const FRAME_BYTES = 500;

/** Adds every report to the summary of the GitHub Actions step that runs the command, if one does. */
export function appendJobSummary(
  results: readonly FileResult[],
  cwd: string,
  env: NodeJS.ProcessEnv,
  warn: (warning: string) => void,
): void {
  const file = env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  try {
    const room = MAX_BYTES - FRAME_BYTES - (fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0);
    if (room < 0) warn('The job summary was not written: this step has filled it already.');
    else fs.appendFileSync(file, jobSummary(results, placeWriter(repositoryRoot(cwd), env), room));
  } catch (error) {
    warn(`The job summary could not be written to ${file}: ${causeOf(error)}.`);
  }
}

type PlaceWriter = (filePath: string, span: Span) => string;

/** The table is one block of HTML with no blank line in it, so nothing inside is read as Markdown. */
function jobSummary(results: readonly FileResult[], placeOf: PlaceWriter, room: number): string {
  const { errorCount, warningCount } = countProblems(results);
  if (errorCount + warningCount === 0) return '\n### hashset-lint: no problems\n\n';

  // Errors come first, so that it is warnings that are left out for lack of room.
  const reports = results
    .flatMap(({ filePath, messages }) => messages.map((message) => ({ filePath, message })))
    .sort((a, b) => b.message.severity - a.message.severity);
  const rows: string[] = [];
  for (const { filePath, message } of reports) {
    const next = row(filePath, message, placeOf);
    room -= Buffer.byteLength(next) + 1;
    if (room < 0) break;
    rows.push(next);
  }

  const leftOut = reports.length - rows.length;
  return [
    '',
    `### hashset-lint: ${count(errorCount, 'error')}, ${count(warningCount, 'warning')}`,
    '',
    '<table>',
    '<tr><th>Level</th><th>Place</th><th>Rule</th><th>Problem</th></tr>',
    ...rows,
    '</table>',
    '',
    ...(leftOut > 0
      ? [`A summary holds 1 MiB, so this one leaves out ${leftOut} more. The log has them all.`, '']
      : []),
    '',
  ].join('\n');
}

function row(filePath: string, message: Message, placeOf: PlaceWriter): string {
  const related = message.related.map((end) => `${placeOf(end.filePath, end)}: ${prose(end.message)}`);
  const cells = [
    isError(message) ? 'error' : 'warning',
    placeOf(filePath, message),
    code(checkNameOf(message)),
    [prose(message.message), ...related].join('<br>'),
  ];
  return `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;
}

/** A place links to its line in the commit that is being built. */
function placeWriter(root: string, env: NodeJS.ProcessEnv): PlaceWriter {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_SHA: commit } = env;
  return (filePath, { line, column }) => {
    const name = relativePath(root, filePath);
    const label = code(`${name}:${line}:${column}`);
    if (!server || !repository || !commit || name.startsWith('../') || path.isAbsolute(name)) return label;
    return `<a href="${html(`${server}/${repository}/blob/${commit}/${uriPath(name)}#L${line}`)}">${label}</a>`;
  };
}

/** Code that a message quotes, which may hold backticks of its own. */
const QUOTED = /(?<![^\s(])`(.+?)`(?![^\s.,:;)'])/;

/** Without the punctuation around it. */
const WORD = /[^\s(),]*[^\s(),.]/g;

/** Outside `<code>`, GitHub would make `@name` a mention, `#1` a link, `:x:` a picture and `$x$` a formula. */
const MEANINGFUL = /[@#$]|:\S/;

function prose(text: string): string {
  const words = (part: string): string => part.replace(WORD, (word) => (MEANINGFUL.test(word) ? code : html)(word));
  return printable(text)
    .split(QUOTED)
    .map((part, index) => (index % 2 === 1 ? code(part) : words(part)))
    .join('');
}

function code(text: string): string {
  return `<code>${html(printable(text))}</code>`;
}

function html(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
