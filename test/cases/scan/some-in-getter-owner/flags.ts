export class Flags {
  readonly #on = new Set<string>();

  enable(name: string): this {
    this.#on.add(name);
    return this;
  }

  get enabled(): ReadonlySet<string> {
    return this.#on;
  }
}
