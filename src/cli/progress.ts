export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const QUIET_MS = 1000;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** A line that counts the files of a long run. A short run, a pipe and a log never see it. */
export class Progress {
  readonly #terminal: Terminal | undefined;
  readonly #now: () => number;
  readonly #done = new Set<string>();
  #nextDraw: number;
  #isShown = false;

  constructor(stream: Terminal, env: NodeJS.ProcessEnv, now = () => performance.now()) {
    this.#terminal = stream.isTTY && env.TERM !== 'dumb' ? stream : undefined;
    this.#now = now;
    this.#nextDraw = now() + QUIET_MS;
  }

  /** `--fix` lints a file in each of its passes, and it counts once. */
  advance(filePath: string, total: number): void {
    this.#done.add(filePath);
    if (!this.#terminal || this.#now() < this.#nextDraw) return;
    this.#nextDraw = this.#now() + REDRAW_MS;
    this.#isShown = true;
    // A line that wraps could not be erased. A terminal that does not know its width says 0.
    const { columns = 0 } = this.#terminal;
    const line = `Linted ${String(this.#done.size)} of ${String(total)} files`;
    this.#terminal.write(ERASE_LINE + (columns > 0 ? line.slice(0, columns - 1) : line));
  }

  clear(): void {
    if (this.#isShown) this.#terminal?.write(ERASE_LINE);
    this.#isShown = false;
  }
}
