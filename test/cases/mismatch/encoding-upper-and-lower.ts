// prints: rate: none
// intended: rate: 1.1
const rates = new Map<string, number>(); // BUG

async function refresh(feed: Promise<{ code: string; rate: number }[]>): Promise<void> {
  for (const { code, rate } of await feed) rates.set(code.toUpperCase(), rate); // BUG
}

function rateOf(code: string): number | undefined {
  const key = code.toLowerCase();
  return rates.get(key); // BUG
}

await refresh(Promise.resolve([{ code: "chf", rate: 1.1 }]));
console.log(`rate: ${rateOf("CHF") ?? "none"}`);
