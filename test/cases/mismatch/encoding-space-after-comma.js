// prints: neighbours alive: 0
// intended: neighbours alive: 2
class Cell {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
  toString() {
    return `${this.x}, ${this.y}`; // BUG
  }
}

const alive = new Set([new Cell(0, 1), new Cell(2, 1)].map((cell) => cell.toString())); // BUG

function liveNeighbours(x, y) {
  return [-1, 1].filter((dx) => alive.has(`${x + dx},${y}`)).length; // BUG
}

console.log(`neighbours alive: ${liveNeighbours(1, 1)}`);
