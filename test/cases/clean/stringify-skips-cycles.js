// prints: {"a":{"n":1},"b":{"n":1},"self":"[seen]"}
// correct because: only meeting the very same object again counts; look-alikes must be written out
function safeStringify(root) {
  const seen = new WeakSet();
  return JSON.stringify(root, (_, value) => {
    if (typeof value !== "object" || value === null) return value;
    if (seen.has(value)) return "[seen]";
    seen.add(value);
    return value;
  });
}

const data = { a: { n: 1 }, b: { n: 1 } };
data.self = data;
console.log(safeStringify(data));
