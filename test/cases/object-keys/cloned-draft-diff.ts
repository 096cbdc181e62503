// prints: changed lines: tea,jam,rye
// intended: changed lines: jam
interface Line { item: string; quantity: number }

const saved: Line[] = [
  { item: "tea", quantity: 1 },
  { item: "jam", quantity: 2 },
  { item: "rye", quantity: 1 },
];

const draft = structuredClone(saved);
draft[1] = { item: "jam", quantity: 5 };

const unchanged = new Set(saved); // BUG
const changed = draft.filter((line) => !unchanged.has(line)); // BUG
console.log(`changed lines: ${changed.map((line) => line.item)}`);
