export class KeyedMap<K, V> {
  private readonly inner = new Map<string, V>();

  constructor(private readonly encode: (key: K) => string) {}

  set(key: K, value: V): void {
    this.inner.set(this.encode(key), value);
  }

  get(key: K): V | undefined {
    return this.inner.get(this.encode(key));
  }
}
