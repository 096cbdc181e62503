// prints: room is full
const guests = new Map();

function join(id, table) {
  if ([...guests.values()].length >= 2) return "room is full"; // BUG
  guests.set(id, table);
  return "welcome";
}

join("g1", 4);
join("g2", 4);
console.log(join("g3", 6));
