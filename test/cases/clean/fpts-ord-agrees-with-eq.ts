// prints: 2 true
// correct because: the Ord and the Eq both look at the number alone
import * as Eq from "fp-ts/lib/Eq.js";
import * as N from "fp-ts/lib/number.js";
import * as Ord from "fp-ts/lib/Ord.js";
import * as RS from "fp-ts/lib/ReadonlySet.js";

interface Invoice { number: number; note: string }

const eqInvoice = Eq.contramap((invoice: Invoice) => invoice.number)(N.Eq);
const ordInvoice = Ord.contramap(({ number }: Invoice) => number)(N.Ord);

const paid = RS.fromReadonlyArray(eqInvoice)([{ number: 1, note: "cash" }]);
const all = RS.insert(ordInvoice)({ number: 2, note: "card" })(paid);
console.log(all.size, RS.isSubset(ordInvoice)(paid, all));
