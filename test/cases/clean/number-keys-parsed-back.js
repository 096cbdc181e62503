// prints: restored 2
// correct because: the string keys of the saved object are turned back into numbers before the lookup
const faders = new Map([10, 20, 30].map((level, slot) => [slot, level]));

let restored = 0;
for (const [slot, level] of Object.entries(JSON.parse('{"0":80,"2":35}'))) {
  if (!faders.has(Number(slot))) continue;
  faders.set(+slot, level);
  restored++;
}
console.log(`restored ${restored}`);
