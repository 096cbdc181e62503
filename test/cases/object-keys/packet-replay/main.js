// prints: run 1, run 2, run 1
// intended: run 1, run 2, replay
import { frames } from "./frames.js";

const usedNonces = new Set(); // BUG
const log = [];

for await (const { nonce, command } of frames(Buffer.from("aa0101aa0202aa0101", "hex"))) {
  log.push(usedNonces.has(nonce) ? "replay" : `run ${command}`); // BUG
  usedNonces.add(nonce); // BUG
}
console.log(log.join(", "));
