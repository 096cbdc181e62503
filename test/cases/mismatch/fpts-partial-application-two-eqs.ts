// prints: already invited: false
// intended: already invited: true
import { contramap } from "fp-ts/lib/Eq.js";
import { elem, empty, insert } from "fp-ts/lib/ReadonlySet.js";
import { Eq as eqString } from "fp-ts/lib/string.js";

interface Guest { email: string }

const invite = insert(contramap((guest: Guest) => guest.email.toLowerCase())(eqString)); // BUG
const isInvited = elem(contramap((guest: Guest) => guest.email)(eqString)); // BUG

let guests: ReadonlySet<Guest> = empty;
guests = invite({ email: "Desk@example.org" })(guests); // BUG

console.log(`already invited: ${isInvited({ email: "desk@example.org" })(guests)}`); // BUG
