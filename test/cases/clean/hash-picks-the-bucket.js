// prints: Aa,BB
// correct because: the hash only chooses a bucket, and equals decides within it
import { List } from "immutable";

const buckets = new Map();
function intern(list) {
  const code = list.hashCode();
  const bucket = buckets.get(code) ?? buckets.set(code, []).get(code);
  return bucket.find((known) => known.equals(list)) ?? bucket[bucket.push(list) - 1];
}

const lists = new Set(["Aa", "BB", "Aa"].map((word) => intern(List([word]))));
console.log([...lists].map((list) => list.first()).join());
