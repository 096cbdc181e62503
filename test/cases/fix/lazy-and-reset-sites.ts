// prints: false false
// intended: true true
// fix: always
type Spot = { aisle: number; shelf: number };

class Audit {
  private checked?: Set<Spot>;
  check(aisle: number, shelf: number) {
    (this.checked ??= new Set()).add({ aisle, shelf }); // BUG
  }
  restartAt(aisle: number) {
    this.checked = new Set([{ aisle, shelf: 0 }]); // BUG
  }
  done(aisle: number, shelf: number) {
    return this.checked?.has({ aisle, shelf }) ?? false; // BUG
  }
}

const audit = new Audit();
audit.check(1, 2);
const first = audit.done(1, 2);
audit.restartAt(4);
console.log(first, audit.done(4, 0));
