// prints: chunks loaded: 3
// intended: chunks loaded: 1
import { ensureLoaded } from "./loader.js";
import { createWorld } from "./world.js";

const world = createWorld(); // BUG
for (const x of [1, 2, 3]) ensureLoaded(world, x, 5); // BUG
console.log(`chunks loaded: ${world.chunks.size}`);
