// prints: balance: none
// intended: balance: 70
import { Equal, Hash, HashMap, Option } from "effect";

class Iban implements Equal.Equal { // BUG
  constructor(readonly text: string) {}

  [Equal.symbol](that: Equal.Equal): boolean { // BUG
    return that instanceof Iban && that.text === this.text;
  }

  [Hash.symbol](): number { // BUG
    return Hash.random(this); // BUG
  }
}

const balances = HashMap.make([new Iban("XX01"), 70]);
console.log(`balance: ${Option.getOrElse(HashMap.get(balances, new Iban("XX01")), () => "none")}`);
