// prints: false true
// fix: never
const finishers = new Set(['heron', 'stoat', 'vole']);

function finishedBehindWinner(name: string): boolean {
  return [...finishers].includes(name, 1);
}

console.log(finishedBehindWinner('heron'), finishedBehindWinner('vole'));
