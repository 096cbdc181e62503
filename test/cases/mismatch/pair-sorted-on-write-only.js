// prints: true false
// intended: true true
const channel = (...ends) => ends.join("~");

function chatRooms() {
  const open = new Set(); // BUG
  return {
    start(members) {
      open.add(members.toSorted().join("~")); // BUG
    },
    exists: (from, to) => open.has(channel(from, to)), // BUG
  };
}

const { start, exists } = chatRooms();
start(["stores", "kitchen"]);
console.log(exists("kitchen", "stores"), exists("stores", "kitchen"));
