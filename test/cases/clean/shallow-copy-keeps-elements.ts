// prints: true 0
// correct because: the array is copied, but its elements are the same objects
const runners = [{ bib: 4, seconds: 71 }, { bib: 9, seconds: 64 }];
const registered = new Set(runners);

const ranked = [...runners].sort((a, b) => a.seconds - b.seconds);
const [winner] = ranked.slice(0, 1);

console.log(registered.has(winner), ranked.indexOf(runners[1]));
