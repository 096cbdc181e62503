// prints: cellar() -> cellar(0:0) -> cellar(0:0 1:0) -> cellar(0:0 1:0 1:0)\nnow cellar(0:0 1:0 1:0 2:5)
// intended: cellar() -> cellar(0:0) -> cellar(0:0 1:0)\nnow cellar(0:0 1:0 2:5)
type Spot = { x: number; y: number };

interface Level {
  name: string;
  walls: Set<Spot>;
}

const level: Level = { name: 'cellar', walls: new Set<Spot>() }; // BUG
const history: Level[] = [];

function paint(x: number, y: number): void {
  if (level.walls.has({ x, y })) return; // BUG
  history.push(structuredClone(level));
  level.walls.add({ x, y }); // BUG
}

function thumbnail(snapshot: Level): string {
  const cells = [...snapshot.walls].map((spot) => `${spot.x}:${spot.y}`);
  return `${snapshot.name}(${cells.join(' ')})`;
}

paint(0, 0);
paint(1, 0);
paint(1, 0);
paint(2, 5);
console.log(history.map(thumbnail).join(' -> '));
console.log('now', thumbnail(level));
