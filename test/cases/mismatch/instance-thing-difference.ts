// prints: to reorder: flour,salt
// intended: to reorder: salt
import { ArraySet, difference } from "@thi.ng/associative";

interface Supply { name: string; kilos: number }

const needed = new ArraySet<Supply>([{ name: "flour", kilos: 20 }, { name: "salt", kilos: 1 }]); // BUG
const ordered = new ArraySet<Supply>([{ name: "flour", kilos: 25 }], { equiv: (a, b) => a.name === b.name }); // BUG

const outstanding = difference(needed, ordered); // BUG
console.log(`to reorder: ${[...outstanding].map((supply) => supply.name)}`);
