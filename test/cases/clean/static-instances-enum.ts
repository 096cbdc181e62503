// prints: true false
// correct because: parse() picks one of the static instances and never makes another
class Weekday {
  static readonly FRIDAY = new Weekday("fri");
  static readonly SATURDAY = new Weekday("sat");
  static readonly SUNDAY = new Weekday("sun");

  private constructor(readonly code: string) {}

  static parse(code: string): Weekday {
    const day = [Weekday.FRIDAY, Weekday.SATURDAY, Weekday.SUNDAY].find((each) => each.code === code);
    if (!day) throw new RangeError(code);
    return day;
  }

  equals(other: Weekday): boolean {
    return this.code === other.code;
  }
}

const weekend = new Set([Weekday.SATURDAY, Weekday.SUNDAY]);
console.log(weekend.has(Weekday.parse("sun")), weekend.has(Weekday.parse("fri")));
