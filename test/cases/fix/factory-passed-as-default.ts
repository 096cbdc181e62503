// prints: 2 2
// intended: 1 1
// fix: always
interface Stop { line: string; bay: number }

function board(line: string, seen: Set<Stop> = new Set()): Set<Stop> { // BUG
  for (const bay of [1, 1]) {
    if (!seen.has({ line, bay })) seen.add({ line, bay }); // BUG
  }
  return seen;
}

console.log(board("red").size, board("blue", new Set<Stop>([])).size); // BUG
