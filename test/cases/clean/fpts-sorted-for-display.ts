// prints: bolt,axle,cog
// correct because: the Ord only arranges the output, and parts of equal weight are all kept
import * as Eq from "fp-ts/lib/Eq.js";
import * as N from "fp-ts/lib/number.js";
import * as Ord from "fp-ts/lib/Ord.js";
import * as S from "fp-ts/lib/Set.js";
import * as Str from "fp-ts/lib/string.js";

interface Part { name: string; grams: number }

const byName = Eq.contramap((part: Part) => part.name)(Str.Eq);
const byWeight = Ord.contramap((part: Part) => part.grams)(N.Ord);

const parts = S.fromArray(byName)([{ name: "axle", grams: 40 }, { name: "bolt", grams: 5 }, { name: "cog", grams: 40 }]);
console.log(S.toArray(byWeight)(parts).map((part) => part.name).join());
