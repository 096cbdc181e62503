// prints: crossings: 0
// intended: crossings: 1
type Spot = [x: number, y: number];

function trace([x, y]: Spot, [dx, dy]: Spot, length: number): Set<Spot> {
  return new Set(Array.from({ length }, (_, step): Spot => [x + dx * step, y + dy * step])); // BUG
}

function common<T>(left: Set<T>, right: Set<T>): T[] {
  return [...left].filter((item) => right.has(item)); // BUG
}

const across = trace([0, 2], [1, 0], 5); // BUG
const down = trace([3, 0], [0, 1], 5); // BUG
console.log(`crossings: ${common(across, down).length}`); // BUG
