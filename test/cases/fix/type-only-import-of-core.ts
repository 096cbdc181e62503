// prints: undefined 0
// intended: wall 0
// fix: always
import type { HashMap } from "eslint-plugin-hashset/core";

const sizeOf = (table?: HashMap<string, number>) => table?.size ?? 0;

const tiles = new Map<readonly [number, number], string>(); // BUG
tiles.set([0, 1], "wall"); // BUG
console.log(tiles.get([0, 1]), sizeOf()); // BUG
