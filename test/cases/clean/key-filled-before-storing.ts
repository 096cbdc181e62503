// prints: true 2
// correct because: each key is finished before it goes in, and the walker itself is never stored
import { HashSet } from 'eslint-plugin-hashset/core';

const trail = new HashSet<{ x: number; y: number }>();
const walker = { x: 0, y: 0 };

for (let step = 0; step < 2; step++) {
  const footprint = { ...walker };
  footprint.y += 1;
  trail.add(footprint);
  walker.x++;
}
console.log(trail.has({ x: 0, y: 1 }), trail.size);
