// prints: c,a,b
// correct because: the Ord only sorts the output, and membership always goes by code
import * as Eq from "fp-ts/lib/Eq.js";
import { pipe } from "fp-ts/lib/function.js";
import * as N from "fp-ts/lib/number.js";
import * as Ord from "fp-ts/lib/Ord.js";
import * as RM from "fp-ts/lib/ReadonlyMap.js";
import * as Str from "fp-ts/lib/string.js";

interface Course { code: string; weeks: number }
const byCode = Eq.contramap((course: Course) => course.code)(Str.Eq);
const byLength = Ord.contramap((course: Course) => course.weeks)(N.Ord);
const offer = (code: string, weeks: number) => RM.upsertAt(byCode)({ code, weeks }, "open");

const shown = pipe(new Map<Course, string>(), offer("a", 6), offer("b", 6), offer("c", 2), RM.keys(byLength));
console.log(shown.map((course) => course.code).join());
