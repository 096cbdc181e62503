// prints: no yes no
const floors = new Set([0, 1, 2]);

function stopsAt(floor: number): string {
  return [...floors].find((each) => each === floor) ? 'yes' : 'no'; // BUG
}

console.log(stopsAt(0), stopsAt(2), stopsAt(7));
