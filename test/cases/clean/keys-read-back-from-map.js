// prints: left: b:2
// correct because: the bare keys come out of the map itself, so they are encoded already
const expiry = new Map();

function lease(pool, slot, until) {
  expiry.set(`${pool.toLowerCase()}:${slot}`, until);
}

function sweep(now) {
  for (const key of [...expiry.keys()]) {
    if (expiry.get(key) <= now) expiry.delete(key);
  }
}

lease("A", 1, 10);
lease("B", 2, 99);
sweep(50);
console.log(`left: ${[...expiry.keys()]}`);
