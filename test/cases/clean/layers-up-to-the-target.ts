// prints: 7 undefined
// correct because: the loop sums the entries before the key, so it needs the order
const rowHeights = new Map([["head", 3], ["intro", 4], ["table", 9]]);

function offsetOf(wanted: string): number | undefined {
  let offset = 0;
  for (const [name, height] of rowHeights) {
    if (name === wanted) return offset;
    offset += height;
  }
  return undefined;
}

console.log(offsetOf("table"), offsetOf("foot"));
