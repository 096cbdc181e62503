// prints: unpaid
// intended: paid
const driver = {
  decode: (cells) => ({ invoice: BigInt(cells[0]), pence: Number(cells[1]) }),
  async all(text) { return text.split(";").map((line) => this.decode(line.split(","))); },
};

const payments = await driver.all("41,900;42,150");
const paid = new Set(payments.map((row) => row.invoice)); // BUG
const statusOf = (query) => (paid.has(parseInt(query.get("invoice"), 10)) ? "paid" : "unpaid"); // BUG

console.log(statusOf(new URLSearchParams("invoice=42")));
