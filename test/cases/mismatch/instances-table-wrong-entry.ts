// prints: subscribed: true
// intended: subscribed: false
import * as Eq from "fp-ts/lib/Eq.js";
import { flow } from "fp-ts/lib/function.js";
import * as RS from "fp-ts/lib/ReadonlySet.js";
import * as Str from "fp-ts/lib/string.js";

const Address = {
  exact: Str.Eq,
  folded: Eq.contramap(flow(Str.trim, Str.toLowerCase))(Str.Eq),
};

const commands = {
  join: RS.insert(Address.folded), // BUG
  leave: RS.remove(Address.exact), // BUG
};
type Command = [keyof typeof commands, string];

const history: Command[] = [["join", "Desk@example.org"], ["leave", "desk@example.org"]];
const list = history.reduce<ReadonlySet<string>>((set, [verb, address]) => commands[verb](address)(set), RS.empty); // BUG
console.log(`subscribed: ${RS.elem(Address.folded)("desk@example.org", list)}`); // BUG
