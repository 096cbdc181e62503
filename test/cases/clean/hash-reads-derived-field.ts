// prints: 1 true
// correct because: the hashed field is computed from the field that equals compares
import { Equal, Hash, HashSet } from "effect";

class Hostname implements Equal.Equal {
  private readonly labels: readonly string[];
  constructor(readonly text: string) {
    this.labels = text.split(".");
  }
  [Equal.symbol](that: Equal.Equal): boolean {
    return that instanceof Hostname && that.text === this.text;
  }
  [Hash.symbol]() {
    return Hash.array(this.labels);
  }
}

const hosts = HashSet.make(new Hostname("a.example"), new Hostname("a.example"));
console.log(HashSet.size(hosts), HashSet.has(hosts, new Hostname("a.example")));
