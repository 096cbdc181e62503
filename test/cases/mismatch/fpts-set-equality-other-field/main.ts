// prints: in sync: true
// intended: in sync: false
import { inSync } from "./sync.js";
import { listing } from "./uploads.js";

const local = listing([{ path: "notes.txt", bytes: 512 }]); // BUG
const remote = listing([{ path: "plan.txt", bytes: 512 }]); // BUG
console.log(`in sync: ${inSync(local, remote)}`); // BUG
