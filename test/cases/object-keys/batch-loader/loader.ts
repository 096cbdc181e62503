export class Loader<Key, Value> {
  private readonly promises = new Map<Key, Promise<Value>>(); // BUG

  constructor(private readonly fetchOne: (key: Key) => Promise<Value>) {}

  load(key: Key): Promise<Value> {
    const cached = this.promises.get(key); // BUG
    if (cached) return cached;
    const promise = this.fetchOne(key);
    this.promises.set(key, promise); // BUG
    return promise;
  }
}
