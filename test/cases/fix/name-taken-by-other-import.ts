// prints: false 1
// intended: true 1
// fix: always
import { HashSet } from 'effect';

const ids = HashSet.make(7);
const lit = new Set<{ x: number; y: number }>(); // BUG
lit.add({ x: 1, y: 5 }); // BUG

console.log(lit.has({ x: 1, y: 5 }), HashSet.size(ids)); // BUG
