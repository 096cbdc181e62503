// prints: 1 false
// fix: never
const lit = new Set(); // BUG
const scratch = [0, 0];

function aim(vector, x, y) {
  vector[0] = x; // BUG
  vector[1] = y; // BUG
  return vector;
}

lit.add(aim(scratch, 1, 1)); // BUG
lit.add(aim(scratch, 2, 5)); // BUG
console.log(lit.size, lit.has([1, 1])); // BUG
