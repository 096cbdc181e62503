// prints: type: unknown
// intended: type: text/csv
import * as O from "fp-ts/lib/Option.js";
import * as RM from "fp-ts/lib/ReadonlyMap.js";
import * as Str from "fp-ts/lib/string.js";
import { parseHeaders } from "./headers.js";

const headers = parseHeaders(["Content-Type: text/csv", "Age: 4"]); // BUG
const type = RM.lookup(Str.Eq)("content-type", headers); // BUG
console.log(`type: ${O.getOrElse(() => "unknown")(type)}`);
