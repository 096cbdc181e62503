// prints: left in basket: 2
// intended: left in basket: 1
import * as Eq from "fp-ts/lib/Eq.js";
import { pipe } from "fp-ts/lib/function.js";
import * as S from "fp-ts/lib/Set.js";
import * as Str from "fp-ts/lib/string.js";

interface Item { sku: string }

const eqItem = Eq.struct<Item>({ sku: Str.Eq });

class Basket {
  items = new Set<Item>(); // BUG

  put(sku: string): void {
    this.items = pipe(this.items, S.insert(eqItem)({ sku })); // BUG
  }

  takeOut(sku: string): void {
    this.items = pipe(this.items, S.remove<Item>(Eq.eqStrict)({ sku })); // BUG
  }
}

const basket = new Basket();
basket.put("mug");
basket.put("pan");
basket.takeOut("mug");
console.log(`left in basket: ${basket.items.size}`);
