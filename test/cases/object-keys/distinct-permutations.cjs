// prints: arrangements: 6
// intended: arrangements: 3
function arrangements(beads) {
  const results = new Set(); // BUG
  const chosen = [];
  (function extend(rest) {
    if (rest.length === 0) results.add(chosen.slice()); // BUG
    rest.forEach((bead, index) => {
      chosen.push(bead);
      extend(rest.filter((_, other) => other !== index));
      chosen.pop();
    });
  })(beads);
  return results.size;
}

console.log("arrangements: " + arrangements(["red", "red", "blue"]));
