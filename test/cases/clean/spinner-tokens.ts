// prints: peak=2 now=0
// correct because: each call holds its own token, and equal tokens must count twice
const busy = new Set<{ label: string }>();
let peak = 0;

async function withSpinner<T>(label: string, task: () => Promise<T>): Promise<T> {
  const token = { label };
  peak = Math.max(peak, busy.add(token).size);
  try {
    return await task();
  } finally {
    busy.delete(token);
  }
}

await Promise.all([1, 2].map((page) => withSpinner("loading", async () => page)));
console.log(`peak=${peak} now=${busy.size}`);
