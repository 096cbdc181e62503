// prints: routes=20 calls=69
// intended: routes=20 calls=25
let calls = 0;

function routes(east, north, memo = new Map()) { // BUG
  calls++;
  const key = [east, north];
  if (memo.has(key)) return memo.get(key); // BUG
  let count = east === 0 && north === 0 ? 1 : 0;
  if (east > 0) count += routes(east - 1, north, memo);
  if (north > 0) count += routes(east, north - 1, memo);
  memo.set(key, count); // BUG
  return count;
}

console.log(`routes=${routes(3, 3)} calls=${calls}`);
