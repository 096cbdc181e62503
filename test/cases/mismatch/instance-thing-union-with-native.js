// prints: tags: 4
// intended: tags: 3
import * as assoc from "@thi.ng/associative";

const chosen = new assoc.LLSet(["Rust"], { equiv: (a, b) => a.toLowerCase() === b.toLowerCase() }); // BUG
const suggested = new Set(["rust", "wasm", "cli"]); // BUG

console.log(`tags: ${assoc.union(chosen, suggested).size}`); // BUG
