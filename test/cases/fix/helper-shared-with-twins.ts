// prints: 2 2
// fix: never
const distinct = <T>(items: T[]): T[] => [...new Set(items)]; // BUG

const sizes = distinct(["A4", "A4"].map((name) => ({ name }))); // BUG

const firstCoin = { pence: 50 };
const secondCoin = { pence: 50 };
const coinsTouched = distinct([firstCoin, secondCoin, firstCoin]);

console.log(sizes.length, coinsTouched.length);
