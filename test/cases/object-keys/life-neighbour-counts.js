// prints: alive: 0
// intended: alive: 3
const OFFSETS = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => [dx, dy])).filter(([dx, dy]) => dx || dy);
const shift = (cell) => (offset) => cell.map((value, axis) => value + offset[axis]);

const frequencies = (items) => items.reduce((counts, item) => counts.set(item, 1 + (counts.get(item) ?? 0)), new Map()); // BUG

function step(alive) {
  const counts = frequencies([...alive].flatMap((cell) => OFFSETS.map(shift(cell)))); // BUG
  return new Set([...counts].filter(([cell, count]) => count === 3 || (count === 2 && alive.has(cell))).map(([cell]) => cell)); // BUG
}

console.log(`alive: ${step(new Set([[0, 0], [1, 0], [2, 0]])).size}`); // BUG
