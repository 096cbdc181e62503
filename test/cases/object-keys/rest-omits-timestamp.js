// prints: kept 3 of 3
// intended: kept 2 of 3
function withoutRepeats(events) {
  const seen = new Set(); // BUG
  return events.filter(({ at, ...content }) => !seen.has(content) && seen.add(content)); // BUG
}

const events = [
  { at: 1, door: "front", state: "open" },
  { at: 2, door: "front", state: "open" },
  { at: 3, door: "back", state: "open" },
];
console.log(`kept ${withoutRepeats(events).length} of ${events.length}`);
