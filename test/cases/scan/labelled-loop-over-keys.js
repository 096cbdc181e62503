// prints: unknown: colour
function unknownOptions(given, schema) {
  const unknown = [];
  next: for (const name of given) {
    for (const known of schema.keys()) { // BUG
      if (known === name) continue next; // BUG
    }
    unknown.push(name);
  }
  return unknown;
}

console.log(`unknown: ${unknownOptions(["size", "colour"], new Map([["size", Number], ["color", String]]))}`);
