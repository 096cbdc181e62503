// prints: east of the centre: sea
// intended: east of the centre: wool
import * as board from "./index.js";

const east = board.step(board.hex(0, 0), board.hex(1, 0));
console.log(`east of the centre: ${board.resources.get(east) ?? "sea"}`); // BUG
