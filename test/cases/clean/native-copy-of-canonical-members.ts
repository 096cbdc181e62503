// prints: 2 left
// correct because: the native copy is only ever asked about members taken from the same set
import { HashSet } from "eslint-plugin-hashset/core";

const islands = new HashSet<[number, number]>([[0, 0], [4, 1], [0, 0], [7, 7]]);

const unvisited = new Set(islands);
for (const island of islands) if (island[0] === 4) unvisited.delete(island);
console.log(`${unvisited.size} left`);
