// prints: 1>2 1>2
// intended: 1>2 2>1
import { Hash } from "effect";

const labels = new Map<number, string>(); // BUG

function label(hop: { readonly from: number; readonly to: number }): string {
  const id = Hash.hash(hop.from) ^ Hash.hash(hop.to); // BUG
  if (!labels.has(id)) labels.set(id, `${hop.from}>${hop.to}`); // BUG
  return labels.get(id)!; // BUG
}

console.log(label({ from: 1, to: 2 }), label({ from: 2, to: 1 }));
