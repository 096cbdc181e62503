import { Hash, HashSet } from 'eslint-plugin-hashset/core';

const anyCase = Hash.by((sku: string) => sku.toUpperCase(), Hash.string);

export class Stock {
  readonly #skus = new HashSet<string>([], anyCase);

  receive(sku: string): void {
    this.#skus.add(sku);
  }

  /** What is in stock now, unaffected by later deliveries. */
  snapshot(): ReadonlySet<string> {
    return new Set(this.#skus);
  }
}
