// prints: gave up after 200 states
// intended: unsolvable
interface Jugs { small: number; large: number }

const MOVES: ((jugs: Jugs) => Jugs)[] = [
  (jugs) => ({ ...jugs, small: 2 }),
  (jugs) => ({ ...jugs, large: 4 }),
  (jugs) => ({ ...jugs, small: 0 }),
  (jugs) => ({ ...jugs, large: 0 }),
];

function solve(target: number): string {
  const explored = new Set<Jugs>(); // BUG
  let frontier: Jugs[] = [{ small: 0, large: 0 }];
  while (frontier.length > 0) {
    if (frontier.some((jugs) => jugs.large === target)) return "solved";
    frontier.forEach((jugs) => explored.add(jugs)); // BUG
    if (explored.size > 200) return "gave up after 200 states";
    frontier = frontier.flatMap((jugs) => MOVES.map((move) => move(jugs))).filter((jugs) => !explored.has(jugs)); // BUG
  }
  return "unsolvable";
}

console.log(solve(3));
