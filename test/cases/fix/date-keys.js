// prints: 3 false
// intended: 2 true
// fix: always
const closures = new Set(['2039-01-01', '2039-05-01', '2039-01-01'].map((iso) => new Date(iso))); // BUG

console.log(closures.size, closures.has(new Date('2039-05-01'))); // BUG
