// prints: false 2
// fix: never
class Pin {
  #digits;
  constructor(digits) {
    this.#digits = digits;
  }
  get length() {
    return this.#digits.length;
  }
}

const banned = new Set([new Pin('0000'), new Pin('1234')]); // BUG

console.log(banned.has(new Pin('1234')), banned.size); // BUG
