// prints: true true
// correct because: hex digests are lower-case already, so only typed input needs folding
import { createHash } from "node:crypto";

const sum = (text: string) => createHash("md5").update(text).digest("hex");
const known = new Set<string>();
const store = (text: string) => known.add(sum(text));
const verify = (typed: string) => known.has(typed.trim().toLowerCase());

store("readme");
console.log(known.has(sum("readme")), verify(` ${sum("readme").toUpperCase()} `));
