import { Frontier } from "./heap.js";

export function explore<S>(problem: { start: S; moves(state: S): Iterable<S> }, budget: number): number {
  const best = new Map<S, number>([[problem.start, 0]]); // BUG
  const frontier = new Frontier<S>();
  frontier.push(problem.start, 0);
  let expanded = 0;
  for (let top = frontier.pop(); top && expanded < budget; top = frontier.pop()) {
    expanded++;
    for (const next of problem.moves(top.item)) {
      if (top.cost + 1 >= (best.get(next) ?? Infinity)) continue; // BUG
      best.set(next, top.cost + 1); // BUG
      frontier.push(next, top.cost + 1);
    }
  }
  return expanded;
}
