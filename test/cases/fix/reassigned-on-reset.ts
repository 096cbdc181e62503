// prints: false false
// intended: true true
// fix: always
class Minefield {
  private flags = new Set<[number, number]>(); // BUG

  restart(): void {
    this.flags = new Set(); // BUG
  }

  flag(x: number, y: number): boolean {
    this.flags.add([x, y]); // BUG
    return this.flags.has([x, y]); // BUG
  }
}

const field = new Minefield();
const first = field.flag(1, 2);
field.restart();
console.log(first, field.flag(3, 4));
