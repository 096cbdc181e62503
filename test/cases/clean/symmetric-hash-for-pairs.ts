// prints: 40
// correct because: equality ignores the order of the ends, and so does the hash
import { HashMap } from "@thi.ng/associative";

type Link = { a: number; b: number };

const lengths = new HashMap<Link, number>(null, {
  equiv: (x, y) => (x.a === y.a && x.b === y.b) || (x.a === y.b && x.b === y.a),
  hash: ({ a, b }) => Math.min(a, b) * 31 + Math.max(a, b),
});

lengths.set({ a: 2, b: 9 }, 40);
console.log(lengths.get({ a: 9, b: 2 }));
