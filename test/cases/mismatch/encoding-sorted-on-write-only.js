// prints: played before: false
// intended: played before: true
const played = new Set(); // BUG

function recordMatch(home, away) {
  played.add([home, away].sort().join("|")); // BUG
}

function havePlayed(home, away) {
  return played.has([home, away].join("|")); // BUG
}

recordMatch("wolves", "bears");
console.log(`played before: ${havePlayed("wolves", "bears")}`);
