// prints: free: otter2
const taken = new Set(["otter", "otter1"]);

function suggest(base) {
  for (let n = 1; ; n++) {
    const candidate = base + n;
    if (Array.from(taken).every((name) => name !== candidate)) return candidate; // BUG
  }
}

console.log(`free: ${suggest("otter")}`);
