// prints: false false 3
// intended: true false 2
class Postcode {
  readonly #text: string;
  constructor(text: string) {
    this.#text = text.toUpperCase();
  }
  equals(other: Postcode): boolean {
    return this.#text === other.#text;
  }
}

const served = new Set([new Postcode('ab1'), new Postcode('AB1'), new Postcode('cd2')]); // BUG

console.log(served.has(new Postcode('Ab1')), served.has(new Postcode('zz9')), served.size); // BUG
