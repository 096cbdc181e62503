// prints: 1,3,9 4
function ticks(values: number[]): number[] {
  const unique: number[] = []; // BUG
  for (const value of values) { // BUG
    if (unique.includes(value)) continue; // BUG
    unique.push(value); // BUG
    if (unique.length === 3) break;
  }
  return unique.sort((a, b) => a - b);
}

const values = [9, 1, 9, 3];
console.log(ticks([...values, 7]).join(), values.length);
