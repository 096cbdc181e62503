// prints: path is clear
// intended: blocked at 2,3
const rocks = new Set([[2, 3], [5, 1]].map((rock) => JSON.stringify(rock))); // BUG

function firstObstacle(path) {
  return path.find((cell) => rocks.has(cell.join(","))); // BUG
}

const hit = firstObstacle([[2, 1], [2, 2], [2, 3]]);
console.log(hit ? `blocked at ${hit}` : "path is clear");
