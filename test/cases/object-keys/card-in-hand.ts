// prints: you do not hold that card
// intended: played 7 of cups
class Card {
  constructor(readonly rank: number, readonly suit: string) {}
  equals(other: Card): boolean {
    return this.rank === other.rank && this.suit === other.suit;
  }
}

function play(hand: Card[], command: string): string {
  const [rank, suit] = command.split(" of ");
  const card = new Card(Number(rank), suit);
  const at = hand.lastIndexOf(card); // BUG
  if (at < 0) return "you do not hold that card";
  hand.splice(at, 1);
  return `played ${command}`;
}

console.log(play([new Card(7, "cups"), new Card(2, "coins")], "7 of cups")); // BUG
