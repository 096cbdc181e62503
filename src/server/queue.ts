/**
 * The connection hands over one buffered message every turn or two of the event loop, so this many turns without a
 * change show that no newer text is waiting. That takes microseconds, where a debounce would delay every answer.
 */
const quietTurns = 4;

/** Works through documents one at a time, most recently edited first, and reads new messages in between. */
export class Queue {
  #waiting: string[] = [];
  #turnsLeft = 0;
  #nextTurn: NodeJS.Immediate | undefined;
  readonly #work: (uri: string) => void;

  constructor(work: (uri: string) => void) {
    this.#work = work;
  }

  /** A document waits once, however often it is added: work on its older text is dropped. */
  add(uris: readonly string[], first?: string): void {
    this.#waiting = [...new Set([...(first === undefined ? [] : [first]), ...this.#waiting, ...uris])];
    this.#wait();
  }

  clear(): void {
    this.#waiting = [];
  }

  #wait(): void {
    this.#turnsLeft = quietTurns;
    this.#nextTurn ??= setImmediate(this.#turn);
  }

  readonly #turn = (): void => {
    this.#nextTurn = --this.#turnsLeft > 0 ? setImmediate(this.#turn) : undefined;
    const uri = this.#nextTurn ? undefined : this.#waiting.shift();
    if (uri === undefined) return;
    this.#wait();
    this.#work(uri);
  };
}
