// prints: 0,0 1,0
interface Vertex { x: number; y: number }

function weld(vertices: Vertex[]): Vertex[] {
  return vertices.reduce<Vertex[]>((kept, vertex) => { // BUG
    if (!kept.find((other) => other.x === vertex.x && other.y === vertex.y)) kept.push(vertex); // BUG
    return kept;
  }, []);
}

console.log(weld([{ x: 0, y: 0 }, { x: 1, y: 0 }, { x: 0, y: 0 }]).map(({ x, y }) => `${x},${y}`).join(" "));
