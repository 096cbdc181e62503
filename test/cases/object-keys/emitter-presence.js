// prints: in the room: 2
// intended: in the room: 1
import { EventEmitter } from "node:events";

class Gateway extends EventEmitter {
  receive(frame) {
    const { event, member } = JSON.parse(frame);
    if (event === "join") this.emit("join", member); // BUG
    else this.emit("leave", member); // BUG
  }
}

function trackRoom(gateway) {
  const present = new Set(); // BUG
  gateway.on("join", (member) => present.add(member)); // BUG
  gateway.on("leave", (member) => present.delete(member)); // BUG
  return () => present.size;
}

const gateway = new Gateway();
const headCount = trackRoom(gateway);
gateway.receive('{"event":"join","member":{"id":1}}');
gateway.receive('{"event":"join","member":{"id":2}}');
gateway.receive('{"event":"leave","member":{"id":1}}');
console.log(`in the room: ${headCount()}`);
