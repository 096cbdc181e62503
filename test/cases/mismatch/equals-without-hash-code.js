// prints: 12 of 24 distinct: false
// intended: 12 of 24 distinct: true
import Immutable from "immutable";

const Comparable = (Base) => class extends Base { // BUG
  equals(other) { return other instanceof Base && this.valueKey() === other.valueKey(); } // BUG
};

class Month extends Comparable(Object) { // BUG
  constructor(number) {
    super();
    this.number = number;
  }
  valueKey() { return this.number; }
}

const months = Immutable.Range(0, 24).map((at) => new Month(at % 12)).toArray();
console.log(`12 of 24 distinct: ${Immutable.Set(months).size === 12}`); // BUG
