// prints: bookings that day: 0
// intended: bookings that day: 2
const perDay = new Map<string, number>(); // BUG

function record(when: Date): void {
  const day = when.toISOString().slice(0, 10);
  perDay.set(day, (perDay.get(day) ?? 0) + 1); // BUG
}

function bookingsOn(when: Date): number {
  return perDay.get(when.toDateString()) ?? 0; // BUG
}

record(new Date("2036-04-09T10:00:00Z"));
record(new Date("2036-04-09T13:00:00Z"));
console.log(`bookings that day: ${bookingsOn(new Date("2036-04-09T12:00:00Z"))}`);
