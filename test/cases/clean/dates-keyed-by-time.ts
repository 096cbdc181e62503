// prints: 2 days, first=7
// correct because: the Date is turned into a number before it becomes a key
const keyOf = (date: Date) => date.getTime();

function total<T, K>(rows: T[], key: (row: T) => K, amount: (row: T) => number): Map<K, number> {
  const sums = new Map<K, number>();
  for (const row of rows) sums.set(key(row), (sums.get(key(row)) ?? 0) + amount(row));
  return sums;
}

const sales = [{ on: "2034-02-01", n: 3 }, { on: "2034-02-01", n: 4 }, { on: "2034-02-02", n: 1 }];
const perDay = total(sales, (sale) => keyOf(new Date(sale.on)), (sale) => sale.n);
console.log(`${perDay.size} days, first=${perDay.get(+new Date("2034-02-01"))}`);
