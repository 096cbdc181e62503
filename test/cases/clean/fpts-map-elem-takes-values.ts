// prints: key=true value=true
// correct because: Map.elem searches the values, so it takes the values' Eq
import * as Eq from "fp-ts/lib/Eq.js";
import * as M from "fp-ts/lib/Map.js";
import * as Str from "fp-ts/lib/string.js";

const anyCase = Eq.contramap((text: string) => text.toLowerCase())(Str.Eq);
const aliases = M.upsertAt(anyCase)("LL", "ls -l")(new Map<string, string>());

console.log(`key=${M.member(anyCase)("ll")(aliases)} value=${M.elem(Str.Eq)("ls -l")(aliases)}`);
