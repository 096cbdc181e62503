// prints: owl=2
// intended: fox=1,owl=2
import * as Eq from "fp-ts/lib/Eq.js";
import { pipe } from "fp-ts/lib/function.js";
import * as M from "fp-ts/lib/Map.js";
import * as N from "fp-ts/lib/number.js";
import * as Ord from "fp-ts/lib/Ord.js";
import * as Str from "fp-ts/lib/string.js";

interface Player { tag: string; rating: number }
const Player = {
  Eq: pipe(Str.Eq, Eq.contramap((player: Player) => player.tag)),
  Ord: pipe(N.Ord, Ord.contramap((player: Player) => player.rating)),
};

class Ladder {
  wins = new Map<Player, number>(); // BUG
  record(player: Player, wins: number) { this.wins = M.upsertAt(Player.Eq)(player, wins)(this.wins); } // BUG
  withdraw(player: Player) { this.wins = M.deleteAt(Player.Ord)(player)(this.wins); } // BUG
}

const ladder = new Ladder();
ladder.record({ tag: "fox", rating: 1200 }, 1);
ladder.record({ tag: "owl", rating: 1500 }, 2);
ladder.withdraw({ tag: "elk", rating: 1200 });
console.log([...ladder.wins].map(([player, wins]) => `${player.tag}=${wins}`).join());
