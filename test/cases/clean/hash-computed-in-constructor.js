// prints: 12 true
// correct because: the stored code is worked out from the two fields that equals compares
import { hash, Set } from "immutable";

class Slot {
  constructor(day, hour) {
    this.day = day;
    this.hour = hour;
    this.code = (hash(day) * 24 + hour) | 0;
    Object.freeze(this);
  }
  equals(other) {
    return other instanceof Slot && other.day === this.day && other.hour === this.hour;
  }
  hashCode() {
    return this.code;
  }
}

const slots = Set(Array.from({ length: 24 }, (_, i) => new Slot("mon", i % 12)));
console.log(slots.size, slots.has(new Slot("mon", 5)));
