// prints: edges: 3
// intended: edges: 2
import * as HashSet from "effect/HashSet";

const rows = ["a b", "b c", "a b"];

const edges = HashSet.fromIterable(rows.map((row) => row.split(" "))); // BUG
console.log(`edges: ${HashSet.size(edges)}`);
