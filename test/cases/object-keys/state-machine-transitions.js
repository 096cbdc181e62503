// prints: closed -> closed -> closed
// intended: closed -> open -> closed
const transitions = new Map() // BUG
  .set(["closed", "push"], "open") // BUG
  .set(["open", "pull"], "closed"); // BUG

const next = (...stateAndEvent) => transitions.get(stateAndEvent) ?? stateAndEvent[0]; // BUG

const history = ["closed"];
for (const event of ["push", "pull"]) history.push(next(history.at(-1), event)); // BUG
console.log(history.join(" -> "));
