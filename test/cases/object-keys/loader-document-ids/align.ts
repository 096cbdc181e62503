export function alignTo<K, Row>(keys: readonly K[], rows: Row[], keyOf: (row: Row) => K): (Row | undefined)[] {
  const byKey = rows.reduce((index, row) => index.set(keyOf(row), row), new Map<K, Row>()); // BUG
  return keys.map((key) => byKey.get(key)); // BUG
}
