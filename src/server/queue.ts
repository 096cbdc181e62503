/**
 * The connection hands over one buffered message every turn or two of the event loop, so this many turns without a
 * change show that no newer text is waiting. That takes microseconds, where a debounce would delay every answer.
 */
const quietTurns = 4;

/** Work on a document cannot be interrupted, so those that were not edited wait for a pause in the typing. */
const pauseMilliseconds = 150;

/** Works through documents one at a time, and reads new messages in between. A document waits once at most. */
export class Queue {
  /** The latest edit comes first. */
  #edited: string[] = [];
  #affected: string[] = [];
  #pause: NodeJS.Timeout | undefined;
  #turnsLeft = 0;
  #nextTurn: NodeJS.Immediate | undefined;
  readonly #work: (uri: string) => void;

  constructor(work: (uri: string) => void) {
    this.#work = work;
  }

  add(affected: readonly string[], edited?: string): void {
    if (edited !== undefined) {
      this.#edited = [...new Set([edited, ...this.#edited])];
      clearTimeout(this.#pause);
      this.#pause = setTimeout(() => {
        this.#pause = undefined;
        this.#wait();
      }, pauseMilliseconds);
    }
    this.#affected = [...new Set([...this.#affected, ...affected])].filter((uri) => !this.#edited.includes(uri));
    this.#wait();
  }

  clear(): void {
    this.#edited = [];
    this.#affected = [];
  }

  #wait(): void {
    this.#turnsLeft = quietTurns;
    this.#nextTurn ??= setImmediate(this.#turn);
  }

  readonly #turn = (): void => {
    this.#nextTurn = --this.#turnsLeft > 0 ? setImmediate(this.#turn) : undefined;
    if (this.#nextTurn) return;

    const uri = this.#edited.shift() ?? (this.#pause ? undefined : this.#affected.shift());
    if (uri === undefined) return;
    this.#wait();
    this.#work(uri);
    // The pause counts from the answer, or slow work would use it up.
    this.#pause?.refresh();
  };
}
