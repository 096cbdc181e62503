// prints: reached 4
// correct because: neighbours come out of the grid, so every cell has one object
interface Cell { x: number; y: number }

const grid: Cell[][] = [0, 1].map((y) => [0, 1].map((x) => ({ x, y })));

function neighbours({ x, y }: Cell): Cell[] {
  return [grid[y][x + 1], grid[y][x - 1], grid[y + 1]?.[x], grid[y - 1]?.[x]].filter(Boolean);
}

const seen = new Set([grid[0][0]]);
const queue = [grid[0][0]];
for (const cell of queue) {
  for (const next of neighbours(cell)) {
    if (seen.has(next)) continue;
    seen.add(next);
    queue.push(next);
  }
}
console.log(`reached ${seen.size}`);
