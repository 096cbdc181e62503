// prints: in both: 0
// intended: in both: 1
import { defArraySet, intersection } from "@thi.ng/associative";

type Track = { isrc: string; plays: number };

const mine = defArraySet<Track>( // BUG
  [{ isrc: "A1", plays: 3 }, { isrc: "B2", plays: 9 }, { isrc: "C3", plays: 1 }],
  { equiv: (a, b) => a.isrc === b.isrc },
);
const theirs = defArraySet<Track>([{ isrc: "B2", plays: 40 }], { // BUG
  equiv: (a, b) => a.isrc === b.isrc && a.plays === b.plays,
});

console.log(`in both: ${intersection(mine, theirs).size}`); // BUG
