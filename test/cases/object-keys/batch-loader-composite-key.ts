// prints: batch of 3
// intended: batch of 2
class Loader<K, V> {
  private readonly promised: Map<K, Promise<V>>;
  private queue: { key: K; resolve(value: V): void }[] = [];
  private readonly cacheKey: (key: K) => K;

  constructor(private readonly batch: (keys: K[]) => V[], options?: { cacheKey?: (key: K) => K }) {
    this.cacheKey = options?.cacheKey ?? ((key) => key);
    this.promised = new Map(); // BUG
  }

  load(key: K): Promise<V> {
    const cacheKey = this.cacheKey(key);
    const known = this.promised.get(cacheKey); // BUG
    if (known) return known;
    const promise = new Promise<V>((resolve) => {
      if (this.queue.push({ key, resolve }) === 1) queueMicrotask(() => this.dispatch());
    });
    this.promised.set(cacheKey, promise); // BUG
    return promise;
  }

  private dispatch(): void {
    const jobs = this.queue.splice(0);
    this.batch(jobs.map((job) => job.key)).forEach((value, at) => jobs[at].resolve(value));
  }
}

const context = { stock: new Loader((keys: { sku: string; depot: number }[]) => keys.map(() => keys.length)) }; // BUG
const resolvers = { stock: (sku: string, { stock }: typeof context) => stock.load({ sku, depot: 1 }) }; // BUG

const [size] = await Promise.all(["nut", "bolt", "nut"].map((sku) => resolvers.stock(sku, context)));
console.log(`batch of ${size}`);
