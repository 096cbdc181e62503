// prints: monday 1, tuesday 2
// intended: monday 1, tuesday 1
import { HashSet } from "@esfx/collections-hashset";
import { Equaler } from "@esfx/equatable";

interface Pass { serial: number }

const bySerial = Equaler.create<Pass>((a, b) => a.serial === b.serial, (pass) => pass.serial);

let visitors = new HashSet<Pass>(bySerial); // BUG

function closeDay(): number {
  const count = visitors.size;
  visitors = new HashSet<Pass>(); // BUG
  return count;
}

function day(serials: number[]): number {
  for (const serial of serials) visitors.add({ serial }); // BUG
  return closeDay();
}

console.log(`monday ${day([8, 8])}, tuesday ${day([8, 8])}`);
