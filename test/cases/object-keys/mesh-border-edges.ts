// prints: border edges: 6
// intended: border edges: 4
type Edge = [number, number];

function* edgesOf(face: number[]): Generator<Edge> {
  for (const [at, corner] of face.entries()) {
    yield [corner, face[(at + 1) % face.length]].sort((a, b) => a - b) as Edge;
  }
}

class Tally<T> extends Map<T, number> { // BUG
  countAll(items: Iterable<T>): this {
    for (const item of items) this.set(item, (this.get(item) ?? 0) + 1); // BUG
    return this;
  }
}

const uses = new Tally<Edge>(); // BUG
for (const face of [[0, 1, 2], [0, 2, 3]]) uses.countAll(edgesOf(face)); // BUG
console.log(`border edges: ${[...uses.values()].filter((count) => count === 1).length}`);
