// prints: 1>2>4>5
// correct because: visits are tracked by number; the object-keyed map is only read with nodes that it was given
interface Step { value: number }

const cameFrom = new Map<Step, Step>();
const visited = new Set([1]);
const queue: Step[] = [{ value: 1 }];

for (const step of queue) {
  for (const value of [step.value + 1, step.value * 2]) {
    if (value > 5 || visited.has(value)) continue;
    visited.add(value);
    const next = { value };
    cameFrom.set(next, step);
    queue.push(next);
  }
}

const path: number[] = [];
for (let at = queue.find((step) => step.value === 5); at; at = cameFrom.get(at)) path.unshift(at.value);
console.log(path.join(">"));
