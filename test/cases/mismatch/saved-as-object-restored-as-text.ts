// prints: before 2, after 0
// intended: before 2, after 2
class Basket {
  constructor(private readonly counts = new Map<number, number>()) {} // BUG
  put(product: number, count: number) { this.counts.set(product, count); } // BUG
  countOf(product: number) { return this.counts.get(product) ?? 0; } // BUG
  save() { return JSON.stringify(Object.fromEntries(this.counts)); }
  static restore(text: string) {
    return new Basket(new Map(Object.entries(JSON.parse(text))) as Map<any, any>); // BUG
  }
}

const basket = new Basket();
basket.put(31, 2);
console.log(`before ${basket.countOf(31)}, after ${Basket.restore(basket.save()).countOf(31)}`);
