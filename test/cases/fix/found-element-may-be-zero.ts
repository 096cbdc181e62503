// prints: ground: closed, third: served
const floors = new Set([0, 3]);

function describe(floor: number): string {
  return [...floors].find((each) => each === floor) ? "served" : "closed"; // BUG
}

console.log(`ground: ${describe(0)}, third: ${describe(3)}`);
