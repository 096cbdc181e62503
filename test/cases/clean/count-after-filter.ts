// prints: 2 of 3 are long
// correct because: the copy is filtered before it is counted, so size would not do
const words = new Set(["fen", "marsh", "estuary"]);

const long = [...words].filter((word) => word.length > 3).length;
console.log(`${long} of ${words.size} are long`);
