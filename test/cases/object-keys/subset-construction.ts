// prints: states: 8
// intended: states: 2
const EDGES: Record<number, number[]> = { 0: [0, 1], 1: [1] };

function step(states: Set<number>): Set<number> {
  return new Set([...states].flatMap((state) => EDGES[state]));
}

const names = new Map<Set<number>, string>(); // BUG
let current = new Set([0]);
while (!names.has(current) && names.size < 8) { // BUG
  names.set(current, `S${names.size}`); // BUG
  current = step(current);
}
console.log(`states: ${names.size}`);
