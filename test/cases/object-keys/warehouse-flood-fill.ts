// prints: reachable bays: 40
// intended: reachable bays: 5
type Bay = { aisle: number; slot: number };

const PLAN = ["..#", ".#.", "..#"];
const LIMIT = 40;

function* around({ aisle, slot }: Bay): Generator<Bay> {
  for (const [down, right] of [[1, 0], [-1, 0], [0, 1], [0, -1]]) {
    if (PLAN[aisle + down]?.[slot + right] === ".") yield { aisle: aisle + down, slot: slot + right };
  }
}

function reachable(start: Bay): number {
  const seen = new Set<Bay>([start]); // BUG
  const stack = [start];
  while (stack.length > 0) {
    for (const next of around(stack.pop()!)) {
      if (seen.size === LIMIT || seen.has(next)) continue; // BUG
      seen.add(next); // BUG
      stack.push(next);
    }
  }
  return seen.size;
}

console.log(`reachable bays: ${reachable({ aisle: 0, slot: 0 })}`);
