// prints: stock: 0
// intended: stock: 18
abstract class Repository<Key, Row> {
  protected readonly rows = new Map<Key, Row>(); // BUG
  protected abstract keyOf(row: Row): Key;

  save(row: Row): void {
    this.rows.set(this.keyOf(row), row); // BUG
  }
}

interface Stock { depot: string; part: string; units: number }

class StockRepository extends Repository<{ depot: string; part: string }, Stock> {
  protected keyOf({ depot, part }: Stock) {
    return { depot, part };
  }

  unitsOf(depot: string, part: string): number {
    return this.rows.get({ depot, part })?.units ?? 0; // BUG
  }
}

const stock = new StockRepository();
stock.save({ depot: "west", part: "gasket", units: 18 }); // BUG
console.log(`stock: ${stock.unitsOf("west", "gasket")}`); // BUG
