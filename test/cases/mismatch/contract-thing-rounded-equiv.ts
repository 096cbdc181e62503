// prints: label: none
// intended: label: spring
import { defHashMap } from "@thi.ng/associative";

interface Spot { metres: number }

const labels = defHashMap<Spot, string>(null, { // BUG
  equiv: (a, b) => Math.round(a.metres) === Math.round(b.metres), // BUG
  hash: (spot) => spot.metres * 10, // BUG
});

labels.set({ metres: 12.1 }, "spring");
console.log(`label: ${labels.get({ metres: 12.2 }) ?? "none"}`);
