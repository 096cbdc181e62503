// prints: 3 dice, total 11
// correct because: each throw is its own die, so two fours are two members
class Tray {
  private readonly dice = new Set<{ pips: number }>();
  throwIn(...faces: number[]) {
    for (const pips of faces) this.dice.add({ pips });
  }
  toString() {
    return `${this.dice.size} dice, total ${[...this.dice].reduce((sum, die) => sum + die.pips, 0)}`;
  }
}

const tray = new Tray();
tray.throwIn(4, 4, 3);
console.log(String(tray));
