// prints: cost to goal: unknown
// intended: cost to goal: 3
class Waypoint {
  constructor(readonly x: number, readonly y: number) {}
  plus(dx: number, dy: number): Waypoint {
    return new Waypoint(this.x + dx, this.y + dy);
  }
}

function cheapest(start: Waypoint, goal: Waypoint): number | undefined {
  const best = new Map<Waypoint, number>([[start, 0]]); // BUG
  const open = [start];
  while (open.length > 0) {
    open.sort((a, b) => best.get(a)! - best.get(b)!);
    const current = open.shift()!;
    for (const next of [current.plus(1, 0), current.plus(0, 1)]) {
      if (next.x > goal.x || next.y > goal.y) continue;
      const cost = best.get(current)! + 1;
      if (cost >= (best.get(next) ?? Infinity)) continue; // BUG
      best.set(next, cost); // BUG
      open.push(next);
    }
  }
  return best.get(goal); // BUG
}

console.log(`cost to goal: ${cheapest(new Waypoint(0, 0), new Waypoint(2, 1)) ?? "unknown"}`); // BUG
