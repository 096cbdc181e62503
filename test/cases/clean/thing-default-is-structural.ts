// prints: 3 true wall
// correct because: these collections compare plain data by value, and both sets use the default
import { ArraySet, EquivMap, union } from "@thi.ng/associative";

const open = new ArraySet([[0, 0], [0, 1]]);
const lit = new ArraySet([[0, 1], [2, 2]]);
const tiles = new EquivMap([[{ x: 1, y: 1 }, "wall"]]);

console.log(union(open, lit).size, open.has([0, 1]), tiles.get({ x: 1, y: 1 }));
