// prints: squares within two moves: 15
// intended: squares within two moves: 12
const JUMPS = [[1, 2], [2, 1], [-1, 2], [-2, 1], [1, -2], [2, -1], [-1, -2], [-2, -1]];

function spread(start, moves) {
  const queue = [{ square: start, used: 0 }];
  const reached = new Set(); // BUG
  while (queue.length) {
    const { square, used } = queue.shift();
    if (reached.has(square)) continue; // BUG
    reached.add(square); // BUG
    if (used === moves) continue;
    for (const [dx, dy] of JUMPS) {
      const [x, y] = [square[0] + dx, square[1] + dy];
      if (x >= 0 && y >= 0) queue.push({ square: [x, y], used: used + 1 }); // BUG
    }
  }
  return reached.size;
}

console.log(`squares within two moves: ${spread([0, 0], 2)}`);
