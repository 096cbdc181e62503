// prints: owner: nobody
// intended: owner: blue team
import { HashMap } from "@esfx/collections-hashmap";
import { Equaler } from "@esfx/equatable";

interface Plot { east: number; north: number }

const samePlot = (a: Plot, b: Plot) => a.east === b.east && a.north === b.north;

const owners = new HashMap<Plot, string>(Equaler.create(samePlot)); // BUG
owners.set({ east: 3, north: 8 }, "blue team"); // BUG

console.log(`owner: ${owners.get({ east: 3, north: 8 }) ?? "nobody"}`); // BUG
