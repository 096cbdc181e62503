// prints: cable: none
// intended: cable: 40
import { HashMap } from "@esfx/collections-hashmap";

interface Link { a: number; b: number }

const cables = new HashMap<Link, number>({ // BUG
  equals: (x, y) => (x.a === y.a && x.b === y.b) || (x.a === y.b && x.b === y.a), // BUG
  hash: (link) => link.a * 31 + link.b, // BUG
});

cables.set({ a: 2, b: 9 }, 40);
console.log(`cable: ${cables.get({ a: 9, b: 2 }) ?? "none"}`);
