// prints: 2 true
// correct because: filterMap makes a new set of the same type, and its Eq is the one used from then on
import * as Eq from "fp-ts/lib/Eq.js";
import { pipe } from "fp-ts/lib/function.js";
import * as O from "fp-ts/lib/Option.js";
import * as RS from "fp-ts/lib/ReadonlySet.js";
import * as Str from "fp-ts/lib/string.js";

const anyCase = Eq.contramap(Str.toLowerCase)(Str.Eq);
const addresses = RS.fromReadonlyArray(Str.Eq)(["a@One.example", "b@one.example", "c@two.example", "junk"]);

const domains = pipe(addresses, RS.filterMap(anyCase)((address) => O.fromNullable(address.split("@")[1])));
console.log(domains.size, RS.elem(anyCase)("TWO.example")(domains));
