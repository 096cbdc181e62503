// prints: no repeat in 10 rounds
// intended: repeats after 3 rounds
function rotate(lamps: readonly boolean[]): boolean[] {
  return lamps.map((_, index) => lamps[(index + 1) % lamps.length]);
}

function period(start: boolean[]): string {
  const firstSeen = new Map<boolean[], number>(); // BUG
  let lamps = start;
  for (let round = 0; round < 10; round++) {
    const earlier = firstSeen.get(lamps); // BUG
    if (earlier !== undefined) return `repeats after ${round - earlier} rounds`;
    firstSeen.set(lamps, round); // BUG
    lamps = rotate(lamps);
  }
  return "no repeat in 10 rounds";
}

console.log(period([true, false, false]));
