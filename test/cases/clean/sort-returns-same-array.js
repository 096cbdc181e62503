// prints: true 1
// correct because: sort() and Object.assign() hand back the very object they were given
const hand = [9, 2, 5];
const dealt = new Set([hand]);

const player = { chips: 10 };
const seated = new Set([player]);
seated.add(Object.assign(player, { chips: 20 }));

console.log(dealt.has(hand.sort()), seated.size);
