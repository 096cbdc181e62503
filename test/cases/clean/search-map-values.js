// prints: true false
// correct because: the values are searched, and a Map only indexes its keys
const seats = new Map([["1A", "p-204"], ["1B", "p-377"]]);

const isSeated = (passenger) => [...seats.values()].includes(passenger);

console.log(isSeated("p-377"), isSeated("1A"));
