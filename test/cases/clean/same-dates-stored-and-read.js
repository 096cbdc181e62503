// prints: 0,1,0
// correct because: the Date keys are built once, and every read uses those same objects
const week = [1, 2, 3].map((day) => new Date(Date.UTC(2042, 0, day)));
const bookings = new Map(week.map((day) => [day, 0]));

function book(iso) {
  const day = week.find((each) => each.getTime() === Date.parse(iso));
  if (day) bookings.set(day, bookings.get(day) + 1);
}

book("2042-01-02");
console.log(week.map((day) => bookings.get(day)).join());
