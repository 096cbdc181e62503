// prints: 2 parts
// intended: 1 parts
import * as Eq from "fp-ts/lib/Eq.js";
import * as RM from "fp-ts/lib/ReadonlyMap.js";

interface Part { maker: string; code: string }
const samePart: Eq.Eq<Part> = { equals: (a, b) => a.maker === b.maker && a.code === b.code };

function ledger<K>({ eq = Eq.eqStrict }: { eq?: Eq.Eq<K> } = {}) { // BUG
  return {
    put: (key: K, count: number, into: ReadonlyMap<K, number>) => RM.upsertAt(eq)(key, count)(into), // BUG
    drop: (key: K, from: ReadonlyMap<K, number>) => RM.deleteAt(eq)(key)(from), // BUG
  };
}

const intake = ledger({ eq: samePart }); // BUG
const scrap = ledger<Part>(); // BUG
let stock = intake.put({ maker: "k", code: "7" }, 4, new Map()); // BUG
stock = intake.put({ maker: "k", code: "8" }, 1, stock); // BUG
stock = scrap.drop({ maker: "k", code: "7" }, stock); // BUG
console.log(`${stock.size} parts`);
