// prints: changed: host,port
// intended: changed: port
const pairsOf = (settings) => Object.entries(settings);

function changes(before, after) {
  const old = new Set(pairsOf(before)); // BUG
  return pairsOf(after).filter((pair) => !old.has(pair)).map(([name]) => name); // BUG
}

console.log(`changed: ${changes({ host: "a", port: 80 }, { host: "a", port: 81 })}`);
