import type { ESLint, Linter, Rule } from 'eslint';
import type { FileEdit, FileResult, Message } from '../../engine/result.js';
import type { FormatContext, Formatter } from './context.js';
import { countProblems } from './counts.js';
import { printableJson } from './escape.js';

/** What `eslint --format json` prints, so that tools which read ESLint's output read ours. */
export const json: Formatter = (results, context) =>
  `${printableJson(results.map((result) => lintResult(result, context)))}\n`;

function lintResult(result: FileResult, context: FormatContext): ESLint.LintResult {
  const { filePath, messages, suppressed, output } = result;
  const source = messages.length + suppressed.length > 0 ? context.sourceOf(filePath) : undefined;
  const convert = (message: Message): Linter.LintMessage => lintMessage(message, filePath, source ?? '');
  // Positions count from after a byte-order mark, but a tool that saves `output` must not lose it.
  const asSaved = (text: string | undefined): string | undefined =>
    text !== undefined && context.hasByteOrderMark(filePath) ? `\ufeff${text}` : text;
  return {
    filePath,
    messages: messages.map(convert),
    suppressedMessages: suppressed.map((message) => ({
      ...convert(message),
      suppressions: (message.justifications ?? ['']).map((justification) => ({
        kind: message.isInBaseline ? 'file' : 'directive',
        justification,
      })),
    })),
    ...countProblems([result]),
    ...(output === undefined ? messages.length > 0 && { source: asSaved(source) } : { output: asSaved(output) }),
    usedDeprecatedRules: [],
  };
}

function lintMessage(message: Message, filePath: string, source: string): Linter.LintMessage {
  const { ruleId, severity, line, column, messageId, endLine, endColumn } = message;
  if (message.fatal) return { ruleId, fatal: true, severity, message: message.message, line, column };

  const isHere = (edit: FileEdit): boolean => edit.filePath === filePath;
  const fix = mergeEdits(message.edits.filter(isHere), source);
  const suggestions = message.suggestions.flatMap(({ edits, ...suggestion }) => {
    const fix = edits.every(isHere) && mergeEdits(edits, source);
    return fix ? [{ ...suggestion, fix }] : [];
  });
  return {
    ruleId,
    severity,
    message: message.message,
    line,
    column,
    messageId,
    endLine,
    endColumn,
    fix,
    ...(suggestions.length > 0 && { suggestions }),
  };
}

/** ESLint's fix is one replacement, from the first edit to the last. */
function mergeEdits(edits: readonly FileEdit[], source: string): Rule.Fix | undefined {
  const [first, ...rest] = edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
  if (!first) return undefined;

  let { text } = first;
  let end = first.range[1];
  for (const edit of rest) {
    text += source.slice(end, edit.range[0]) + edit.text;
    end = edit.range[1];
  }
  return { range: [first.range[0], end], text };
}
