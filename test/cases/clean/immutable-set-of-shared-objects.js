// prints: online: 1
// correct because: the sockets are plain objects that are meant, and looked up, by reference
import { Set } from "immutable";

let online = Set();

function connect(room) {
  const socket = { room };
  online = online.add(socket);
  return () => {
    online = online.delete(socket);
  };
}

const disconnect = connect("lobby");
connect("lobby");
disconnect();
console.log(`online: ${online.size}`);
