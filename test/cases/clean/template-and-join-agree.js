// prints: true true false
// correct because: the template, the join and the concatenation all spell the same string
const walls = new Set();

function build(x, y) {
  walls.add(`${x},${y}`);
}

const isWall = (x, y) => walls.has([x, y].join());
const isWallAt = (point) => walls.has(point.x + "," + point.y);

build(3, 8);
console.log(isWall(3, 8), isWallAt({ x: 3, y: 8 }), isWall(8, 3));
