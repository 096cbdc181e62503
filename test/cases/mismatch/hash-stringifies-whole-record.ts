// prints: unread
// intended: read
import { Equal, Hash, HashSet } from "effect";

abstract class Keyed<P extends { id: string }> implements Equal.Equal { // BUG
  constructor(readonly props: P) {}
  [Equal.symbol](that: Equal.Equal): boolean { // BUG
    return that instanceof Keyed && that.props.id === this.props.id; // BUG
  }
  [Hash.symbol](): number { // BUG
    return Hash.string(JSON.stringify(this.props)); // BUG
  }
}
class Mail extends Keyed<{ id: string; folder: string }> {} // BUG

const opened = HashSet.make(new Mail({ id: "m1", folder: "inbox" }));
console.log(HashSet.has(opened, new Mail({ id: "m1", folder: "archive" })) ? "read" : "unread");
