import { type Bay, neighbours } from './floor.js';

/** How many bays a robot can reach on its charge, at one move per bay. */
export function reach(dock: Bay, moves: number): number {
  const visited = new Set<Bay>([dock]);
  let frontier = [dock];
  for (let move = 0; move < moves; move++) {
    const next: Bay[] = [];
    for (const bay of frontier.flatMap(neighbours)) {
      if (visited.has(bay)) continue;
      visited.add(bay);
      next.push(bay);
    }
    frontier = next;
  }
  return visited.size;
}
