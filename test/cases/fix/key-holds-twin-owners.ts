// prints: false false
// intended: true false
class Socket {
  readonly backlog: string[] = [];
}

const joined = new Set<{ socket: Socket; room: string }>(); // BUG
const mine = new Socket();
const theirs = new Socket();

joined.add({ socket: mine, room: "lobby" }); // BUG
mine.backlog.push("welcome");
theirs.backlog.push("welcome");
console.log(joined.has({ socket: mine, room: "lobby" }), joined.has({ socket: theirs, room: "lobby" })); // BUG
