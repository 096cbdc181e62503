// prints: 3,0
// correct because: a visitor without an account gets a throwaway object, which rightly has no points
interface Member { card: number }
const members: Member[] = [{ card: 11 }];
const points = new Map(members.map((member) => [member, 3]));

const identify = (card: number): Member => members.find((member) => member.card === card) ?? { card };
console.log([11, 12].map((card) => points.get(identify(card)) ?? 0).join());
