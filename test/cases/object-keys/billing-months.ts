// prints: statements: 1/2037, 1/2037, 2/2037
// intended: statements: 1/2037, 2/2037
const startOfMonth = (date: Date) => new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth()));

class Ledger {
  constructor(private readonly paidOn: Date[]) {}

  get months(): Date[] {
    const months = new Set<Date>(); // BUG
    this.paidOn.map(startOfMonth).forEach((month) => months.add(month)); // BUG
    return Array.from(months);
  }
}

const ledger = new Ledger(["2037-01-04", "2037-01-20", "2037-02-02"].map((iso) => new Date(iso)));
console.log(`statements: ${ledger.months.map((m) => `${m.getUTCMonth() + 1}/${m.getUTCFullYear()}`).join(", ")}`);
