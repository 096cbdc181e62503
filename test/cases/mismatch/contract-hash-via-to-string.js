// prints: airports: 20
// intended: airports: 10
import { hash, OrderedSet } from "immutable";

class Airport { // BUG
  constructor(code, displayName) {
    this.code = code;
    this.displayName = displayName;
  }
  toString() {
    return `${this.displayName} (${this.code})`;
  }
  equals(other) { // BUG
    return this.code === other.code; // BUG
  }
  hashCode() { // BUG
    return hash(this.toString()); // BUG
  }
}

const feed = (name) => Array.from({ length: 10 }, (_, i) => new Airport(`X${i}`, `${name} ${i}`));
console.log(`airports: ${OrderedSet([...feed("Field"), ...feed("Airfield")]).size}`);
