// prints: still in lobby: 1
// intended: still in lobby: 0
interface Peer { host: string; port: number }

const rooms = new Map<string, Set<Peer>>();

function membersOf(room: string): Set<Peer> {
  if (!rooms.has(room)) rooms.set(room, new Set()); // BUG
  return rooms.get(room)!;
}

function parsePeer(address: string): Peer {
  const [host, port] = address.split(":");
  return { host, port: Number(port) };
}

function onMessage(verb: "join" | "leave", room: string, address: string): void {
  if (verb === "join") membersOf(room).add(parsePeer(address)); // BUG
  else membersOf(room).delete(parsePeer(address)); // BUG
}

onMessage("join", "lobby", "peer.example:4000");
onMessage("leave", "lobby", "peer.example:4000");
console.log(`still in lobby: ${membersOf("lobby").size}`);
