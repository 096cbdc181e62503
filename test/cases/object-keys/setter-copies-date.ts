// prints: no shift
// intended: early
class Picker {
  #day = new Date(0);
  set day(value: Date) { this.#day = new Date(value); }
  get day(): Date { return this.#day; }
}

const monday = new Date("2035-01-08");
const shifts: ReadonlyMap<Date, string> = new Map([[monday, "early"]]); // BUG

const picker = new Picker();
picker.day = monday;
console.log(shifts.get(picker.day) ?? "no shift"); // BUG
