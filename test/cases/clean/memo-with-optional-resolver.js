// prints: 2 runs
// correct because: the caller with object arguments gives a resolver, and the one without passes numbers
let runs = 0;
function memoize(compute, resolver) {
  const cache = new Map();
  return (...args) => {
    const key = resolver ? resolver(...args) : args[0];
    if (!cache.has(key)) cache.set(key, (runs++, compute(...args)));
    return cache.get(key);
  };
}

const square = memoize((side) => side * side);
const area = memoize((box) => box.w * box.h, (box) => `${box.w}x${box.h}`);
for (let pass = 0; pass < 2; pass++) square(area({ w: 2, h: 3 }));
console.log(`${runs} runs`);
