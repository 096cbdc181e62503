// prints: mutual: a-b
// correct because: the swapped key asks about the opposite edge on purpose
interface Follow { from: string; to: string }
const edge = (from: string, to: string) => `${from}->${to}`;

const follows = new Set<string>();
const mutual: string[] = [];
function follow({ from, to }: Follow): void {
  follows.add(edge(from, to));
  if (follows.has(edge(to, from))) mutual.push(`${to}-${from}`);
}

[{ from: "a", to: "b" }, { from: "a", to: "c" }, { from: "b", to: "a" }].forEach(follow);
console.log(`mutual: ${mutual}`);
