// prints: free
// intended: taken
const unix = (moment: Date) => Math.floor(moment.getTime() / 1000);

function diary(bookings: { start: Date }[]) {
  const busy = new Set(bookings.map(({ start }) => start).map(unix)); // BUG
  return (slot: Date) => (busy.has(slot.getTime()) ? "taken" : "free"); // BUG
}

const statusOf = diary([{ start: new Date("2034-02-01T09:00Z") }]);
console.log(statusOf(new Date("2034-02-01T09:00Z")));
