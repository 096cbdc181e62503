// prints: 3 0
class Inventory {
  private counts = new Map([["rope", 3], ["lamp", 1]]);

  count(item: string): number {
    const key = [...this.counts.keys()].find((name) => name === item); // BUG
    return key === undefined ? 0 : this.counts.get(key)!;
  }
}

const inventory = new Inventory();
console.log(inventory.count("rope"), inventory.count("map"));
