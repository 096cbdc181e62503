// prints: 10
// correct because: equals compares a text made of both fields, and the hash reads those fields and a constant salt
import { Set as ValueSet } from "immutable";

const SALT = Math.floor(Math.random() * 1000);

class Locker {
  constructor(floor, door) {
    Object.assign(this, { floor, door });
  }
  toString() { return `${this.floor}/${this.door}`; }
  equals(other) { return `${this}` === `${other}`; }
  hashCode() { return (SALT + this.floor * 64 + this.door) | 0; }
}

console.log(ValueSet(Array.from({ length: 30 }, (_, at) => new Locker(at % 2, at % 5))).size);
