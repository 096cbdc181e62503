// prints: cables: 2
// intended: cables: 1
import { Equal, Hash, HashSet } from "effect";

const mix = (...parts: string[]) => parts.reduce((sum, part) => (sum * 31 + Hash.string(part)) | 0, 7);

class Cable implements Equal.Equal { // BUG
  constructor(readonly left: string, readonly right: string) {}
  private joins(a: string, b: string) {
    return this.left === a && this.right === b;
  }
  [Equal.symbol](that: Equal.Equal): boolean { // BUG
    return that instanceof Cable && (this.joins(that.left, that.right) || this.joins(that.right, that.left)); // BUG
  }
  [Hash.symbol]() { // BUG
    return mix(this.left, this.right); // BUG
  }
}

console.log(`cables: ${HashSet.size(HashSet.make(new Cable("rack", "desk"), new Cable("desk", "rack")))}`);
