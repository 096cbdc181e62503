// prints: false false
// fix: never
function money(pence) {
  return new (class {
    #pence = pence;
    format() { return `${this.#pence}p`; }
  })();
}

const offered = new Set([money(50), money(99)]); // BUG
console.log(offered.has(money(50)), offered.has(money(1))); // BUG
