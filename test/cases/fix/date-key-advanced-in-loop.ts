// prints: 1 undefined
// fix: never
const rota = new Map<Date, string>(); // BUG
const day = new Date("2038-06-01");

for (const crew of ["red", "blue"]) {
  rota.set(day, crew); // BUG
  day.setUTCDate(day.getUTCDate() + 1); // BUG
}
console.log(rota.size, rota.get(new Date("2038-06-01"))); // BUG
