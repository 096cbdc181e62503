// prints: 2 true
// correct because: the factory is memoised, so one name always gives one object
import { memoize } from "./memo.js";

const currency = memoize((code) => ({ code, digits: code === "JPY" ? 0 : 2 }));

const accepted = new Set(["EUR", "JPY", "EUR"].map((code) => currency(code)));
console.log(accepted.size, accepted.has(currency("JPY")));
