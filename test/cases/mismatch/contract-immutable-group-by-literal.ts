// prints: groups: 3
// intended: groups: 2
import { List } from "immutable";

const shifts = List([
  { ward: "east", night: true, hours: 8 },
  { ward: "east", night: true, hours: 4 },
  { ward: "west", night: false, hours: 6 },
]);

const groups = shifts.groupBy((shift) => ({ ward: shift.ward, night: shift.night })); // BUG
console.log(`groups: ${groups.size}`);
