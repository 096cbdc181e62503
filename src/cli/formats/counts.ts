import type { FileResult, Message } from '../../engine/result.js';

export interface Counts {
  readonly errorCount: number;
  readonly fatalErrorCount: number;
  readonly warningCount: number;
  readonly fixableErrorCount: number;
  readonly fixableWarningCount: number;
}

/** ESLint's five counts. As there, a report is fixable when its own file has a share of the fix. */
export function countProblems(results: readonly FileResult[]): Counts {
  const messages = results.flatMap((result) => result.messages);
  const fixable = results.flatMap(({ filePath, messages }) =>
    messages.filter(({ edits }) => edits.some((edit) => edit.filePath === filePath)),
  );
  const errorCount = messages.filter(isError).length;
  const fixableErrorCount = fixable.filter(isError).length;
  return {
    errorCount,
    fatalErrorCount: messages.filter((message) => message.fatal).length,
    warningCount: messages.length - errorCount,
    fixableErrorCount,
    fixableWarningCount: fixable.length - fixableErrorCount,
  };
}

export function isError(message: Message): boolean {
  return message.severity === 2;
}

/** The name that a code host files a report under. A syntax error, for one, has no rule. */
export function checkNameOf(message: Message): string {
  return message.ruleId ?? 'hashset-lint';
}

/** `1 error`, `2 errors`. */
export function count(amount: number, noun: string): string {
  return `${String(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}
