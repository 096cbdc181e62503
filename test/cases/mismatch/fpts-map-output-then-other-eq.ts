// prints: has tag: false
// intended: has tag: true
import * as Eq from "fp-ts/lib/Eq.js";
import { pipe } from "fp-ts/lib/function.js";
import * as S from "fp-ts/lib/Set.js";
import * as Str from "fp-ts/lib/string.js";

const anyCase = pipe(Str.Eq, Eq.contramap(Str.toLowerCase));

const found = pipe(
  new Set(["#Hiking", "#hiking", "#Maps"]),
  S.map(anyCase)((tag) => tag.slice(1)), // BUG
  S.elem(Str.Eq)("hiking"), // BUG
);
console.log(`has tag: ${found}`);
