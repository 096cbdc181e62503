// prints: cached: false
// intended: cached: true
const responses = new Map<string, string>(); // BUG

function store(path: string, page: number, body: string): void {
  responses.set(JSON.stringify({ path, page }), body); // BUG
}

function isCached(path: string, page: number): boolean {
  return responses.has(JSON.stringify({ page, path })); // BUG
}

store("/orders", 2, "[]");
console.log(`cached: ${isCached("/orders", 2)}`);
