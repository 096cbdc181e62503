// prints: oslo,lima,pune
function destinations(flights) {
  return flights.reduce((cities, flight) => (cities.includes(flight.to) ? cities : [...cities, flight.to]), []); // BUG
}

console.log(destinations([{ to: "oslo" }, { to: "lima" }, { to: "oslo" }, { to: "pune" }]).join());
