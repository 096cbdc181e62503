// prints: found all: false
// intended: found all: true
import { Set } from "immutable";

class Coupon { // BUG
  constructor(code) {
    this.code = code;
    this.salt = Math.floor(Math.random() * 1e9); // BUG
  }
  equals(other) { // BUG
    return other instanceof Coupon && other.code === this.code;
  }
  hashCode() { // BUG
    return (this.code.length + this.salt) | 0; // BUG
  }
}

const codes = Array.from({ length: 30 }, (_, i) => `SAVE${i}`);
const issued = Set(codes.map((code) => new Coupon(code)));
console.log(`found all: ${codes.every((code) => issued.has(new Coupon(code)))}`);
