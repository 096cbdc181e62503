// prints: duplicates: none
// intended: duplicates: copy.txt=notes.txt
import { createHash } from "node:crypto";

const files = { "notes.txt": "buy seed", "plan.txt": "dig bed", "copy.txt": "buy seed" };

const firstWith = new Map<Buffer, string>(); // BUG
const duplicates: string[] = [];

for (const [name, text] of Object.entries(files)) {
  const digest = createHash("sha256").update(text).digest();
  const original = firstWith.get(digest); // BUG
  if (original) duplicates.push(`${name}=${original}`);
  else firstWith.set(digest, name); // BUG
}
console.log(`duplicates: ${duplicates.join() || "none"}`);
