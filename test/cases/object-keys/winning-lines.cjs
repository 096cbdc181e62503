// prints: no winner yet
// intended: X wins
const LINES = new Set([[0, 1, 2], [3, 4, 5], [6, 7, 8], [0, 4, 8]]); // BUG

function squaresOf(board, mark) {
  return [...board].flatMap((cell, index) => (cell === mark ? [index] : []));
}

function verdict(board) {
  return LINES.has(squaresOf(board, "X")) ? "X wins" : "no winner yet"; // BUG
}

console.log(verdict("XO.OX...X"));
