// prints: 4,7
const parsed = ['4', 'n/a', '7', '4', '?'].map(Number);

const distinct = parsed.filter((value, index) => parsed.indexOf(value) === index); // BUG
console.log(distinct.join());
