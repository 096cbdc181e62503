/** Feeds `add` each entry, read as `new Map(entries)` reads it. */
export function readEntries<K, V>(entries: Iterable<readonly [K, V]>, add: (key: K, value: V) => unknown): void {
  for (const entry of entries) {
    if (Object(entry) !== entry) throw new TypeError(`Iterator value ${String(entry)} is not an entry object`);
    add(entry[0], entry[1]);
  }
}

/** `[...items]`, which loose Babel would compile for arrays only. Unlike `Array.from`, it refuses what is not iterable. */
export function listOf<T>(items: Iterable<T>): T[] {
  const list: T[] = [];
  for (const item of items) list.push(item);
  return list;
}

export function unzip<K, V>(map: { forEach(visit: (value: V, key: K) => void): void }): [keys: K[], values: V[]] {
  const keys: K[] = [];
  const values: V[] = [];
  map.forEach((value, key) => {
    keys.push(key);
    values.push(value);
  });
  return [keys, values];
}
