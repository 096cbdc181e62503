import { getSystemErrorMap } from 'node:util';

/** A fault in what the user gave us. Its message is one line that names the cause, and is shown without a stack. */
export class UserError extends Error {
  override readonly name = 'UserError';
}

/** The cause of a failure in a few words: "permission denied" for a system call, else the error's message. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? error.message;
}
