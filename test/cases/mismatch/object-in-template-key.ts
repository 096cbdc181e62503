// prints: undefined
// intended: rock
class Hex {
  constructor(readonly q: number, readonly r: number) {}
  get key() { return `${this.q},${this.r}`; }
}

class Terrain {
  private readonly tiles = new Map<string, string>(); // BUG
  paint(hex: Hex, kind: string) { this.tiles.set(hex.key, kind); } // BUG
  at(hex: Hex) { return this.tiles.get(String(hex)); } // BUG
}

const terrain = new Terrain();
terrain.paint(new Hex(1, 2), "rock");
console.log(terrain.at(new Hex(1, 2)));
