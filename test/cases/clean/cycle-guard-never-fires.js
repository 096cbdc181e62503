// prints: {a:{n:1},b:{n:1}}
// correct because: the guard is for circular input, and this input happens to have none
function show(value, parents = []) {
  if (typeof value !== "object" || value === null) return String(value);
  if (parents.includes(value)) return "[circular]";
  const fields = Object.entries(value).map(([name, child]) => `${name}:${show(child, [...parents, value])}`);
  return `{${fields}}`;
}

console.log(show(JSON.parse('{"a":{"n":1},"b":{"n":1}}')));
