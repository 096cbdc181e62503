import toUri from "./uri.js";

class Workspace {
  readonly #texts = new Map<URL, string>(); // BUG

  didOpen(path: string, text: string): void {
    this.#texts.set(toUri(path), text); // BUG
  }

  textOf(uri: URL): string | undefined {
    return this.#texts.get(uri); // BUG
  }
}

export default new Workspace();
