// prints: subscribed: false
// intended: subscribed: true
import { Equal, HashSet } from "effect";

class Topic { // BUG
  constructor(name) {
    this.name = name;
  }

  [Equal.symbol](that) { // BUG
    return that instanceof Topic && that.name === this.name;
  }
}

const topics = HashSet.make(new Topic("alerts"), new Topic("billing")); // BUG
const isSubscribed = (name) => HashSet.has(topics, new Topic(name)); // BUG

console.log(`subscribed: ${isSubscribed("alerts")}`);
