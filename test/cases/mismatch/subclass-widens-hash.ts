// prints: found 0 of 20
// intended: found 20 of 20
import { hash, Set as ValueSet } from "immutable";

class Entity {
  constructor(readonly id: number) {}
  equals(other: unknown) { return other instanceof Entity && other.id === this.id; } // BUG
  hashCode() { return hash(this.id); }
}

class Article extends Entity { // BUG
  constructor(id: number, readonly revision: number) { super(id); }
  override hashCode() { // BUG
    return (super.hashCode() * 1009 + this.revision) | 0; // BUG
  }
}

const ids = [...Array(20).keys()];
const read = ValueSet(ids.map((id) => new Article(id, 1)));
console.log(`found ${ids.filter((id) => read.has(new Article(id, 2))).length} of 20`);
