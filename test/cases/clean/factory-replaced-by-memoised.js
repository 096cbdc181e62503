// prints: 1 true
// correct because: the factory is replaced by a memoised one before anything calls it
const colours = { rgb: (red, green, blue) => ({ red, green, blue }) };

function memoiseAll(api) {
  for (const [name, make] of Object.entries(api)) {
    const made = Object.create(null);
    api[name] = (...args) => (made[args] ??= make(...args));
  }
}
memoiseAll(colours);

const used = new Set([colours.rgb(9, 9, 0), colours.rgb(9, 9, 0)]);
console.log(used.size, used.has(colours.rgb(9, 9, 0)));
