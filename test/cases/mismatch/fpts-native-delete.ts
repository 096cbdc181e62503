// prints: watching: 1
// intended: watching: 0
import * as D from "fp-ts/lib/Date.js";
import * as S from "fp-ts/lib/Set.js";

let reminders = new Set<Date>(); // BUG

const remind = (iso: string) => {
  reminders = S.insert(D.Eq)(new Date(iso))(reminders); // BUG
};
const cancel = (iso: string) => reminders.delete(new Date(iso)); // BUG

remind("2040-03-03");
cancel("2040-03-03");
console.log(`watching: ${reminders.size}`);
