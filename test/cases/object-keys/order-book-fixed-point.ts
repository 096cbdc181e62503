// prints: 1005x3 1005x4
// intended: 1005x7
class Fixed {
  constructor(readonly units: number) {}
  plus(other: Fixed) { return this.make(this.units + other.units); }
  floorTo(tick: number) { return this.make(this.units - (this.units % tick)); }
  eq(other: Fixed) { return this.units === other.units; }
  private make(units: number) { return new Fixed(units); }
}

const upsert = <K, V>(map: Map<K, V>, key: K, change: (old?: V) => V) => map.set(key, change(map.get(key))); // BUG

const FEE = new Fixed(2);
const depth = new Map<Fixed, number>(); // BUG
for (const [price, lots] of [[1004, 3], [1006, 4]]) {
  upsert(depth, new Fixed(price).plus(FEE).floorTo(5), (old = 0) => old + lots); // BUG
}
console.log(Array.from(depth, ([level, lots]) => `${level.units}x${lots}`).join(" "));
