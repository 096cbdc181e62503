// prints: removed: false
// intended: removed: true
import { HashSet } from "@esfx/collections-hashset";
import { insertAll } from "./database.js";
import { byId, Line } from "./order.js";

const order = { lines: new HashSet<Line>(byId) }; // BUG
const rope = new Line("rope");
order.lines.add(rope); // BUG
await insertAll(order.lines); // BUG
console.log(`removed: ${order.lines.delete(rope)}`); // BUG
