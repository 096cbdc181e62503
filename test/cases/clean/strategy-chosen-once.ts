// prints: 1 2 true false
// correct because: each index picks its Eq from an option and then uses only that one
import type { Eq } from "fp-ts/lib/Eq.js";
import * as S from "fp-ts/lib/Set.js";
import * as Str from "fp-ts/lib/string.js";

const anyCase: Eq<string> = { equals: (a, b) => a.toLowerCase() === b.toLowerCase() };

class FileIndex {
  names = new Set<string>();
  private readonly eq: Eq<string>;
  constructor({ caseSensitive = true } = {}) {
    this.eq = caseSensitive ? Str.Eq : anyCase;
  }
  add(name: string) {
    this.names = S.insert(this.eq)(name)(this.names);
    return this;
  }
  has(name: string) { return S.elem(this.eq)(name, this.names); }
}

const [loose, strict] = [new FileIndex({ caseSensitive: false }), new FileIndex()].map((index) => index.add("a.txt").add("A.txt"));
console.log(loose.names.size, strict.names.size, loose.has("A.TXT"), strict.has("A.TXT"));
