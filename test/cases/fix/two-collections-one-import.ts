// prints: false undefined
// intended: true 6
// fix: always
// once: import {
type Stop = { line: string; index: number };

const closed = new Set<Stop>([{ line: 'red', index: 2 }]); // BUG
const waits = new Map<Stop, number>([[{ line: 'red', index: 3 }, 6]]); // BUG

console.log(closed.has({ line: 'red', index: 2 }), waits.get({ line: 'red', index: 3 })); // BUG
