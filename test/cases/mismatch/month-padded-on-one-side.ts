// prints: 0 5
// intended: 7 5
const two = (value: number) => String(value).padStart(2, "0");

class Totals {
  private readonly byMonth = new Map<string, number>(); // BUG
  book(on: Date, amount: number) {
    const month = [on.getUTCFullYear(), two(on.getUTCMonth() + 1)].join("-"); // BUG
    this.byMonth.set(month, (this.byMonth.get(month) ?? 0) + amount); // BUG
  }
  during(on: Date) {
    return this.byMonth.get(`${on.getUTCFullYear()}-${on.getUTCMonth() + 1}`) ?? 0; // BUG
  }
}

const totals = new Totals();
const [march, november] = [new Date("2036-03-10"), new Date("2036-11-10")];
totals.book(march, 7);
totals.book(november, 5);
console.log(totals.during(march), totals.during(november));
