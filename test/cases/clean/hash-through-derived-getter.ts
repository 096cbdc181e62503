// prints: 1
// correct because: equality and the hash both go through the same normalised address
import { Equal, Hash, HashSet } from "effect";

class Mailbox implements Equal.Equal {
  constructor(readonly typed: string, readonly label: string) {}

  get address(): string {
    return this.typed.trim().toLowerCase();
  }

  [Equal.symbol](that: Equal.Equal): boolean {
    return that instanceof Mailbox && that.typed.trim().toLowerCase() === this.address;
  }

  [Hash.symbol](): number {
    return Hash.string(this.address);
  }
}

console.log(HashSet.size(HashSet.make(new Mailbox("Post@example.org ", "work"), new Mailbox("post@example.org", "home"))));
