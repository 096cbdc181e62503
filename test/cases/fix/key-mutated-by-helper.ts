// prints: undefined 40
// fix: never
interface Boat { x: number; y: number }

const fuel = new Map<Boat, number>(); // BUG

function drift(boats: Iterable<Boat>): void {
  for (const boat of boats) boat.x += 1;
}

const skiff = { x: 0, y: 0 };
fuel.set(skiff, 40); // BUG
drift(fuel.keys());

console.log(fuel.get({ x: 1, y: 0 }), fuel.get(skiff)); // BUG
