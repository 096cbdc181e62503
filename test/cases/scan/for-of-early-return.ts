// prints: true false
function isReserved(reserved: ReadonlySet<string>, name: string): boolean {
  for (const word of reserved) { // BUG
    if (word === name) return true; // BUG
  }
  return false;
}

const keywords = new Set(["if", "else", "while"]);
console.log(isReserved(keywords, "else"), isReserved(keywords, "total"));
