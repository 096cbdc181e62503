// prints: shaded 3 times
// intended: shaded 1 times
class Recent {
  entries = new Map(); // BUG
  constructor(limit) {
    this.limit = limit;
  }
  fetch(key, make) {
    const value = this.entries.has(key) ? this.entries.get(key) : make(); // BUG
    this.entries.delete(key); // BUG
    this.entries.set(key, value); // BUG
    if (this.entries.size > this.limit) this.entries.delete(this.entries.keys().next().value);
    return value;
  }
}

function cacheMethod(target, name) {
  const original = target[name];
  const recent = new Recent(50); // BUG
  target[name] = function (...args) {
    return recent.fetch(args, () => original.apply(this, args)); // BUG
  };
}

let runs = 0;
const palette = { shade: (hue, light) => `${hue}/${light}/${++runs}` };
cacheMethod(palette, "shade");
for (let frame = 0; frame < 3; frame++) palette.shade(200, 40);
console.log(`shaded ${runs} times`);
