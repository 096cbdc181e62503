// prints: 1 absent true
// fix: always
const primary = new Set(['red', 'blue']);
const spare = new Set(['teal']);

function describe(colour, useSpare) {
  const score = +([...primary].indexOf(colour) !== -1); // BUG
  const where = -1 === [...(useSpare ? spare : primary)].indexOf(colour) ? 'absent' : 'present'; // BUG
  const text = Array.from(primary).includes(colour).toString(); // BUG
  return `${score} ${where} ${text}`;
}

console.log(describe('red', true));
