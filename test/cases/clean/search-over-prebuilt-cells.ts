// prints: reached 6
// correct because: the fresh coordinates only index the board, whose cells are made once
const board = Array.from({ length: 2 }, (_, y) => Array.from({ length: 3 }, (_, x) => ({ x, y })));
type Cell = { x: number; y: number };

const around = ({ x, y }: Cell): Cell[] =>
  [{ x: x + 1, y }, { x: x - 1, y }, { x, y: y + 1 }, { x, y: y - 1 }].flatMap((at) => board[at.y]?.[at.x] ?? []);

const visited = new Set<Cell>([board[0][0]]);
for (const cell of visited) for (const next of around(cell)) if (!visited.has(next)) visited.add(next);
console.log(`reached ${visited.size}`);
