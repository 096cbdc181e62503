// prints: greeting
// intended: Bonjour
class Catalogue {
  readonly #messages = new Map<string, string>(); // BUG

  load(locale: string, section: string, texts: Record<string, string>): void {
    for (const [name, text] of Object.entries(texts)) {
      this.#messages.set([locale, section, name].join(":"), text); // BUG
    }
  }

  translate(locale: string, name: string): string {
    return this.#messages.get([locale, name].join(":")) ?? name; // BUG
  }
}

const catalogue = new Catalogue();
catalogue.load("fr", "home", { greeting: "Bonjour" });
console.log(catalogue.translate("fr", "greeting"));
