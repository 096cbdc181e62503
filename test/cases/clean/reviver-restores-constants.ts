// prints: 5,0
// correct because: the reviver swaps each parsed currency for the shared constant
const CURRENCIES = { EUR: { code: "EUR" }, CHF: { code: "CHF" } };
type Currency = (typeof CURRENCIES)["EUR"];

const fees = new Map<Currency, number>([[CURRENCIES.CHF, 5]]);

function read(body: string): { currency: Currency }[] {
  return JSON.parse(body, (field, value) => (field === "currency" ? CURRENCIES[value.code as "EUR" | "CHF"] : value));
}

const payments = read('[{"currency":{"code":"CHF"}},{"currency":{"code":"EUR"}}]');
console.log(payments.map(({ currency }) => fees.get(currency) ?? 0).join());
