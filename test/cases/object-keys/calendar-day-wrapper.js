// prints: open open open
// intended: open shut open
function Day(value) {
  if (!(this instanceof Day)) return new Day(value);
  this.time = new Date(value).getTime();
}
Day.prototype = {
  constructor: Day,
  clone() { return Day(this.time); },
  add(days) {
    const next = this.clone();
    next.time += days * 86_400_000;
    return next;
  },
  isSame(other) { return this.time === other.time; },
};

function calendar({ closed }) {
  return (from, length) =>
    Array.from({ length }, (_, offset) => from.add(offset))
      .map((day) => (closed.includes(day) ? "shut" : "open")); // BUG
}

const week = calendar({ closed: ["2033-05-02"].map(Day) }); // BUG
console.log(week(Day("2033-05-01"), 3).join(" "));
