// prints: 3 guests
// intended: 2 guests
import * as Eq from "fp-ts/lib/Eq.js";
import { concatAll } from "fp-ts/lib/Monoid.js";
import * as S from "fp-ts/lib/Set.js";
import * as Str from "fp-ts/lib/string.js";

interface Guest { email: string; table: string }
const byEmail = Eq.contramap((guest: Guest) => guest.email)(Str.Eq);
const whole = Eq.struct<Guest>({ email: Str.Eq, table: Str.Eq });

const mergeLists = concatAll(S.getUnionMonoid(whole)); // BUG
const lists = [
  [{ email: "a@example.org", table: "1" }],
  [{ email: "a@example.org", table: "4" }, { email: "b@example.org", table: "4" }],
].map(S.fromArray(byEmail)); // BUG

console.log(`${mergeLists(lists).size} guests`); // BUG
