// prints: rows: 2; first clash: b
// correct because: one needle depends on the element and the other scan compares values, so get() helps neither
const renames = new Map([["a", "x"], ["b", "b"], ["c", "x"]]);

const unchanged = [...renames].find(([from, to]) => from === to)?.[0];
const sources = (target: string) => [...renames.keys()].filter((key) => renames.get(key) === target);
console.log(`rows: ${sources("x").length}; first clash: ${unchanged}`);
