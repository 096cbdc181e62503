// prints: 3 true
// correct because: the cursor that moves is only a probe; what is stored is a copy
import { HashSet } from "eslint-plugin-hashset/core";

const trail = new HashSet<{ x: number; y: number }>();
const cursor = { x: 0, y: 0 };
const remember = (spot: typeof cursor) => trail.has(spot) || trail.add({ ...spot });

for (const step of [1, 1, -1, -1]) {
  cursor.x += step;
  remember(cursor);
}
console.log(trail.size, trail.has({ x: 2, y: 0 }));
