// prints: none
// intended: 12
import { Hash, HashMap } from "eslint-plugin-hashset/core";

function pickBy<K, V>(source: ReadonlyMap<K, V>, keep: (value: V) => boolean): Map<K, V> {
  return new Map([...source].filter(([, value]) => keep(value))); // BUG
}

const anyCase = Hash.by((name: string) => name.toLowerCase(), Hash.string);
const pantry = new HashMap([["Oats", 12], ["Rye", 0]], anyCase); // BUG
const inStock = pickBy(pantry, (count) => count > 0); // BUG
console.log(inStock.get("oats") ?? "none"); // BUG
