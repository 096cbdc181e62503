// prints: accepted accepted
// intended: accepted replayed
import { createHash } from "node:crypto";

class Hook {
  constructor(private readonly body: string) {}
  get fingerprint() {
    return createHash("sha256").update(this.body).digest(); // BUG
  }
}

function firstTime<T>(): (value: T) => boolean {
  const met = new Set<T>(); // BUG
  return (value) => met.size !== met.add(value).size; // BUG
}

const isNew = firstTime<Buffer>(); // BUG
const deliver = ({ fingerprint }: Hook) => (isNew(fingerprint) ? "accepted" : "replayed"); // BUG
console.log(deliver(new Hook("paid:17")), deliver(new Hook("paid:17")));
