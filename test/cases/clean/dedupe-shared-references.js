// prints: north,south
// correct because: map() hands back the shared depot objects, so identity removes the repeats
const north = { name: "north" };
const south = { name: "south" };
const orders = [1, 2, 3].map((id) => ({ id, depot: id === 2 ? south : north }));

const depots = [...new Set(orders.map((order) => order.depot))];
console.log(depots.map((depot) => depot.name).join());
