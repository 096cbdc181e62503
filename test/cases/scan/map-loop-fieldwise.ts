// prints: 9 0
interface Cell { row: number; column: number }

const values = new Map<Cell, number>();

function write(cell: Cell, value: number): void {
  for (const key of values.keys()) { // BUG
    if (key.row === cell.row && key.column === cell.column) { // BUG
      values.set(key, value);
      return;
    }
  }
  values.set(cell, value);
}

function read(cell: Cell): number {
  for (const [key, value] of values) { // BUG
    if (key.row === cell.row && key.column === cell.column) return value; // BUG
  }
  return 0;
}

write({ row: 1, column: 1 }, 4);
write({ row: 1, column: 1 }, 9);
console.log(read({ row: 1, column: 1 }), read({ row: 2, column: 1 }));
