// prints: true true
// correct because: the string Eq is ===, which is what the native has() uses too
import * as S from "fp-ts/lib/Set.js";
import * as Str from "fp-ts/lib/string.js";

const scopes = S.union(Str.Eq)(S.fromArray(Str.Eq)(["read", "write"]), new Set(["admin"]));
scopes.add("audit");

console.log(scopes.has("write"), S.elem(Str.Eq)("audit")(scopes));
