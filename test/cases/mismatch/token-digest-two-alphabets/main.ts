// prints: let in
// intended: refused
import { digestOf, revoke, revoked } from "./vault.js";

const admit = (token: string) => (revoked.has(digestOf(token)) ? "refused" : "let in"); // BUG
revoke("ticket-9");
console.log(admit("ticket-9"));
