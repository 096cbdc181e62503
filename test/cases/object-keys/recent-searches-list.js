// prints: recent: lisbon/2, lisbon/2
// intended: recent: lisbon/2
function remember(recent, search) {
  return recent.includes(search) ? recent : [search, ...recent]; // BUG
}

function readForm(query) {
  return Object.fromEntries(new URLSearchParams(query));
}

let recent = []; // BUG
for (const query of ["city=lisbon&guests=2", "city=lisbon&guests=2"]) {
  recent = remember(recent, readForm(query)); // BUG
}
console.log(`recent: ${recent.map(({ city, guests }) => `${city}/${guests}`).join(", ")}`);
