// prints: copy=true loop=true
// correct because: the map pairs each original object with its copy, which is a matter of identity
function deepCopy(value, copies = new Map()) {
  if (typeof value !== "object" || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  for (const [name, inner] of Object.entries(value)) copy[name] = deepCopy(inner, copies);
  return copy;
}

const ring = JSON.parse('{"left":{"n":1},"right":{"n":1}}');
ring.self = ring;
const copy = deepCopy(ring);
console.log(`copy=${copy !== ring && copy.left !== copy.right} loop=${copy.self === copy}`);
