export class Container {
  readonly #factories = new Map<unknown, () => string>(); // BUG

  register(token: unknown, factory: () => string): this {
    this.#factories.set(token, factory); // BUG
    return this;
  }

  resolve(token: unknown): string {
    return this.#factories.get(token)?.() ?? "no provider"; // BUG
  }
}
