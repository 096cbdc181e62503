// prints: states: 25
// intended: states: 2
const MOVES = { start: ["start", "end"], end: [] };
const advance = (states) => new Set([...states].flatMap((state) => MOVES[state]));

function determinise(first, most) {
  const numbered = new Map(); // BUG
  const visit = (states) => {
    if (numbered.has(states) || numbered.size === most) return; // BUG
    numbered.set(states, numbered.size); // BUG
    visit(advance(states)); // BUG
  };
  visit(new Set([first]));
  return numbered;
}

console.log(`states: ${determinise("start", 25).size}`);
