let sequence = 100;

export async function insertAll(rows: Iterable<{ id: number }>): Promise<void> {
  for (const row of rows) row.id = ++sequence; // BUG
}
