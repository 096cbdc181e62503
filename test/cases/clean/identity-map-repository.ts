// prints: dirty: 1
// correct because: the repository hands out one object per row, even though it builds it on first use
class Customer {
  constructor(readonly id: number) {}
  equals(other: Customer): boolean {
    return other.id === this.id;
  }
}

class Customers {
  private readonly loaded = new Map<number, Customer>();

  async find(id: number): Promise<Customer> {
    if (!this.loaded.has(id)) this.loaded.set(id, new Customer(id));
    return this.loaded.get(id)!;
  }
}

const customers = new Customers();
const dirty = new Set<Customer>();
dirty.add(await customers.find(6));
dirty.add(await customers.find(6));
console.log(`dirty: ${dirty.size}`);
