// prints: 1 true
// correct because: a Data.Class inherits value equality and a matching hash
import { Data, HashSet } from "effect";

class Route extends Data.Class<{ from: string; to: string }> {}

const routes = HashSet.empty<Route>().pipe(
  HashSet.add(new Route({ from: "fen", to: "tor" })),
  HashSet.add(new Route({ from: "fen", to: "tor" })),
);
console.log(HashSet.size(routes), HashSet.has(routes, new Route({ from: "fen", to: "tor" })));
