// prints: 14
// correct because: the only caller lower-cases the login before it asks
import { assign, deskOf } from "./directory.js";

const parse = (typed: string) => ({ login: typed.toLowerCase() });

assign("Night-Desk", 14);
console.log(deskOf(parse("NIGHT-DESK").login));
