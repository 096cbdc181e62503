// prints: 2 true false
// correct because: the hash code only picks a bucket, and equals decides inside it
import { List } from "immutable";

const buckets = new Map();

function contains(list) {
  return (buckets.get(list.hashCode()) ?? []).some((other) => other.equals(list));
}

function insert(list) {
  if (contains(list)) return;
  buckets.set(list.hashCode(), [...(buckets.get(list.hashCode()) ?? []), list]);
}

insert(List([1, 31]));
insert(List([2, 0]));
console.log([...buckets.values()].flat().length, contains(List([2, 0])), contains(List([0, 62])));
