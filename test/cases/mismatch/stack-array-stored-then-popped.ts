// prints: false
// intended: true
import { HashSet } from "eslint-plugin-hashset/core";

interface Field { name: string; invalid?: boolean; fields?: Field[] }
const invalidPaths = new HashSet<string[]>(); // BUG

function validate(field: Field, path: string[]): void {
  path.push(field.name); // BUG
  if (field.invalid) invalidPaths.add(path); // BUG
  for (const child of field.fields ?? []) validate(child, path);
  path.pop(); // BUG
}

validate({ name: "form", fields: [{ name: "postcode", invalid: true }] }, []);
console.log(invalidPaths.has(["form", "postcode"])); // BUG
