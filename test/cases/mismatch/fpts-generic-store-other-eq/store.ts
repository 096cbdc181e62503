import type { Eq } from "fp-ts/lib/Eq.js";
import * as S from "fp-ts/lib/Set.js";

export class Store<A> {
  items = new Set<A>(); // BUG

  constructor(private readonly eq: Eq<A>) {}

  add(item: A): void {
    this.items = S.insert(this.eq)(item)(this.items); // BUG
  }
}
