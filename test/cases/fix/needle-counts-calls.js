// prints: true 3
const winners = new Set([9, 8, 3]);
let draws = 0;
const drum = { get next() { return ++draws; } };

const won = [...winners].some((number) => number === drum.next);
console.log(won, draws);
