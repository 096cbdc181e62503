import { causeOf } from '../project/user-error.js';
import { EXIT } from './exit-codes.js';
import { printable } from './formats/escape.js';

/** One line on standard error, so that standard output holds the reports alone. */
export function complain(message: string): void {
  process.stderr.write(`hashset-lint: ${printable(message)}\n`);
}

/** A reader that has seen enough, as `head` has, is no failure. A full disk is. */
export function guardStreams(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    complain(`The output could not be written: ${causeOf(error)}.`);
    process.exit(EXIT.failed);
  });
}
