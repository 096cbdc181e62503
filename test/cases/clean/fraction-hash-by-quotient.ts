// prints: 1
// correct because: fractions with equal cross products have the same quotient
import { HashSet } from "@esfx/collections-hashset";
import { Equaler } from "@esfx/equatable";

interface Ratio { top: number; bottom: number }
const sameRatio = Equaler.create<Ratio>(
  (a, b) => a.top * b.bottom === b.top * a.bottom,
  ({ top, bottom }) => Math.floor((top / bottom) * 1024),
);

console.log(new HashSet([{ top: 1, bottom: 2 }, { top: 3, bottom: 6 }], sameRatio).size);
