// prints: border edges: 6
// intended: border edges: 4
type Edge = readonly [number, number];

const edge = (a: number, b: number): Edge => (a < b ? [a, b] : [b, a]);

function border(triangles: number[][]): Set<Edge> {
  const edges = new Set<Edge>(); // BUG
  for (const [a, b, c] of triangles) {
    for (const side of [edge(a, b), edge(b, c), edge(c, a)]) {
      if (!edges.delete(side)) edges.add(side); // BUG
    }
  }
  return edges;
}

console.log(`border edges: ${border([[0, 1, 2], [1, 3, 2]]).size}`);
