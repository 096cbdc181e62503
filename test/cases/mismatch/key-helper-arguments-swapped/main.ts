// prints: guest
// intended: owner
import { grant, roleOf } from "./roster.js";

const member = { team: "docks", user: "u8" };
grant(member, "owner");
console.log(roleOf(member) ?? "guest"); // BUG
