// prints: priced: 0 of 20
// intended: priced: 20 of 20
import { Map } from "immutable";

class Fabric { // BUG
  constructor(readonly weave: string, readonly weight: number) {}

  equals(other: unknown): boolean { // BUG
    return other instanceof Fabric && other.weave === this.weave && other.weight === this.weight;
  }
}

const weights = Array.from({ length: 20 }, (_, i) => 100 + i * 10);
let prices = Map<Fabric, number>(); // BUG
for (const weight of weights) prices = prices.set(new Fabric("twill", weight), weight / 10); // BUG

const priced = weights.filter((weight) => prices.has(new Fabric("twill", weight))); // BUG
console.log(`priced: ${priced.length} of ${weights.length}`);
