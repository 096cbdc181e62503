// prints: true 3
// fix: never
const lucky = new Set([5, 9, 3]);
let draws = 0;
const draw = (): number => ++draws;

const matched = [...lucky].some((number) => number === draw());
console.log(matched, draws);
