// prints: true false
// fix: never
const waiting = new Set(['t1', 't2']);

function serve(ticket: string): string {
  const atOpening = Array.from(waiting);
  waiting.delete(ticket);
  return `${atOpening.includes(ticket)} ${waiting.has(ticket)}`;
}

console.log(serve('t1'));
