// prints: start visited: false
// intended: start visited: true
import { HashSet } from "@esfx/collections-hashset";

const cellEqualer = {
  equals: (a, b) => a.x === b.x && a.y === b.y,
  hash: (cell) => cell.x * 101 + cell.y,
};

const trail = new HashSet(cellEqualer); // BUG
const walker = { x: 0, y: 0 };
for (let step = 0; step < 3; step++) {
  trail.add(walker); // BUG
  walker.x++; // BUG
}

console.log(`start visited: ${trail.has({ x: 0, y: 0 })}`); // BUG
