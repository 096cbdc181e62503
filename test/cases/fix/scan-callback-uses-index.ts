// prints: false true
// fix: never
const ranking = new Set(['ash', 'elm', 'fir', 'oak']);

function inTopTwo(name: string): boolean {
  return [...ranking].some((each, place) => each === name && place < 2);
}

console.log(inTopTwo('oak'), inTopTwo('elm'));
