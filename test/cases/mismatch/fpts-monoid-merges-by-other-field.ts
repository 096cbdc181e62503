// prints: pupils: 1
// intended: pupils: 2
import { eq, monoid, number, readonlySet, string } from "fp-ts";

interface Pupil { roll: number; house: string }

const byRoll = eq.contramap((pupil: Pupil) => pupil.roll)(number.Eq);
const byHouse = eq.contramap((pupil: Pupil) => pupil.house)(string.Eq);

const choir = readonlySet.fromReadonlyArray(byRoll)([{ roll: 1, house: "oak" }]); // BUG
const chess = readonlySet.fromReadonlyArray(byRoll)([{ roll: 2, house: "oak" }]); // BUG

const inClubs = monoid.concatAll(readonlySet.getUnionMonoid(byHouse))([choir, chess]); // BUG
console.log(`pupils: ${inClubs.size}`);
