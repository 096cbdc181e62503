// prints: true 1
// correct because: the Ord ties exactly when the Eq holds, whichever way it sorts
import * as Eq from "fp-ts/lib/Eq.js";
import * as N from "fp-ts/lib/number.js";
import * as Ord from "fp-ts/lib/Ord.js";
import * as S from "fp-ts/lib/Set.js";

interface Version { major: number; minor: number }
const differs = (a: Version, b: Version) => a.minor !== b.minor || a.major !== b.major;
const same = Eq.fromEquals<Version>((a, b) => !differs(a, b));
const on = (field: keyof Version) => Ord.contramap((version: Version) => version[field])(N.Ord);
const newestFirst = Ord.reverse(Ord.getSemigroup<Version>().concat(on("major"), on("minor")));

const supported = S.fromArray(same)([{ major: 1, minor: 2 }, { major: 2, minor: 0 }]);
console.log(S.elem(newestFirst)({ major: 1, minor: 2 }, supported), S.remove(newestFirst)({ major: 2, minor: 0 })(supported).size);
