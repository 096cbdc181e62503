// prints: true false
// fix: never
const tables = new Set([4, 12]);

function isBooked(fromQueryString) {
  return [...tables].some((table) => table == fromQueryString);
}

console.log(isBooked('12'), isBooked('5'));
