// prints: 1 true
// correct because: the default equaler uses the key's own Equatable methods, so a copy loses nothing
import { HashSet } from "@esfx/collections-hashset";
import { Equatable } from "@esfx/equatable";

class Channel implements Equatable {
  constructor(readonly number: number) {}

  [Equatable.equals](other: unknown): boolean {
    return other instanceof Channel && other.number === this.number;
  }

  [Equatable.hash](): number {
    return this.number;
  }
}

const tuned = new HashSet([new Channel(4), new Channel(4)]);
const saved = new HashSet(tuned);
console.log(saved.size, saved.has(new Channel(4)));
