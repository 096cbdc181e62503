// prints: 2035-08-14 is bookable
// intended: 2035-08-14 is blocked
const settings = {
  blackout: [new Date("2035-08-14"), new Date("2035-12-25")], // BUG
};

function isBookable(day: Date): boolean {
  return !settings.blackout.includes(day); // BUG
}

const typed = "2035-08-14";
console.log(`${typed} is ${isBookable(new Date(typed)) ? "bookable" : "blocked"}`); // BUG
