// prints: 6 6 computed=1
// correct because: the rest array is never a key; each argument is, one level at a time
function memoize(fn) {
  const root = { next: new Map() };
  return (...args) => {
    let node = root;
    for (const arg of args) {
      if (!node.next.has(arg)) node.next.set(arg, { next: new Map() });
      node = node.next.get(arg);
    }
    if (!("value" in node)) node.value = fn(...args);
    return node.value;
  };
}

let computed = 0;
const area = memoize((width, height) => (computed++, width * height));
console.log(`${area(2, 3)} ${area(2, 3)} computed=${computed}`);
