// prints: players: 2
// intended: players: 1
import { Equal, Hash, HashSet } from "effect";

class Player implements Equal.Equal { // BUG
  constructor(readonly id: number, readonly nickname: string) {}

  [Equal.symbol](that: Equal.Equal): boolean { // BUG
    return that instanceof Player && this.id === that.id; // BUG
  }

  [Hash.symbol](): number { // BUG
    return Hash.combine(Hash.number(this.id))(Hash.string(this.nickname)); // BUG
  }
}

const lobby = HashSet.make(new Player(5, "otter"), new Player(5, "sea-otter")); // BUG
console.log(`players: ${HashSet.size(lobby)}`);
