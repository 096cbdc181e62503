import type { Eq } from "fp-ts/lib/Eq.js";
import * as RM from "fp-ts/lib/ReadonlyMap.js";

const anyCase: Eq<string> = { equals: (a, b) => a.toLowerCase() === b.toLowerCase() };

export function parseHeaders(lines: string[]): ReadonlyMap<string, string> {
  let headers: ReadonlyMap<string, string> = new Map(); // BUG
  for (const line of lines) {
    const [name, value] = line.split(": ");
    headers = RM.upsertAt(anyCase)(name, value)(headers); // BUG
  }
  return headers;
}
