export const groupBy = (keyOf) => (rows) => {
  const groups = new Map(); // BUG
  rows.forEach((row) => {
    const key = keyOf(row);
    groups.has(key) ? groups.get(key).push(row) : groups.set(key, [row]); // BUG
  });
  return groups;
};
