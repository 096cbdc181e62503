// prints: 12 12 computed=2
// intended: 12 12 computed=1
function memoize(fn) {
  const results = new Map(); // BUG
  return (...args) => {
    if (!results.has(args)) results.set(args, fn(...args)); // BUG
    return results.get(args); // BUG
  };
}

let computed = 0;
const postage = memoize((grams, zone) => {
  computed++;
  return Math.ceil(grams / 100) * zone;
});

console.log(`${postage(350, 3)} ${postage(350, 3)} computed=${computed}`); // BUG
