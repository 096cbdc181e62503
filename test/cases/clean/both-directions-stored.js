// prints: 14 14
// correct because: each road is written under both orders, so a swapped read is fine
const distances = new Map();
function link(a, b, miles) {
  for (const [from, to] of [[a, b], [b, a]]) distances.set(from + ">" + to, miles);
}
const outward = (trip) => distances.get(`${trip.from}>${trip.to}`);
const homeward = (trip) => distances.get(`${trip.to}>${trip.from}`);

link("ford", "mill", 14);
const trip = { from: "ford", to: "mill" };
console.log(outward(trip), homeward(trip));
