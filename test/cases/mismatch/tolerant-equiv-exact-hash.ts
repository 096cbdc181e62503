// prints: vertices: 2
// intended: vertices: 1
import { HashMap } from "@thi.ng/associative";

interface Vertex { x: number; y: number }
const snap = (value: number) => Math.round(value);

function weldOptions() {
  const equiv = (a: Vertex, b: Vertex) => snap(a.x) === snap(b.x) && snap(a.y) === snap(b.y); // BUG
  const hash = ({ x, y }: Vertex) => (x * 100 + y * 7) | 0; // BUG
  return { equiv, hash }; // BUG
}

const welded = new HashMap<Vertex, number>(null, { ...weldOptions(), cap: 64 }); // BUG
[{ x: 1, y: 2 }, { x: 1.1, y: 2 }].forEach((vertex, at) => welded.set(vertex, at));
console.log(`vertices: ${welded.size}`);
