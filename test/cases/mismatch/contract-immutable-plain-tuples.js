// prints: lit: false, lamps: 2
// intended: lit: true, lamps: 1
import Immutable from "immutable";

function reducer(lit = Immutable.Set(), action) { // BUG
  return action.type === "on" ? lit.add([action.row, action.column]) : lit; // BUG
}

const actions = [{ type: "on", row: 1, column: 3 }, { type: "on", row: 1, column: 3 }];
let state;
for (const action of actions) state = reducer(state, action); // BUG
console.log(`lit: ${state.has([1, 3])}, lamps: ${state.size}`); // BUG
