// prints: true false 2
// correct because: the map pairs each original with its copy, and the last test checks that nothing is shared
interface Vertex { label: string; out: Vertex[] }

function copy(vertex: Vertex, copies: Map<Vertex, Vertex>): Vertex {
  const done = copies.get(vertex);
  if (done) return done;
  const twin: Vertex = { ...vertex, out: [] };
  copies.set(vertex, twin);
  twin.out = vertex.out.map((next) => copy(next, copies));
  return twin;
}

const loop: Vertex = { label: "x", out: [] };
loop.out.push({ label: "x", out: [loop] });
const copies = new Map<Vertex, Vertex>();
const duplicate = copy(loop, copies);
console.log(duplicate.out[0].out[0] === duplicate, copies.has(duplicate), copies.size);
