// prints: first day: undefined
// intended: first day: early
import { HashMap } from 'eslint-plugin-hashset/core';

const rota = new HashMap<Date, string>(); // BUG
const day = new Date('2038-06-01T00:00:00Z');

for (const shift of ['early', 'late']) {
  rota.set(day, shift); // BUG
  day.setUTCDate(day.getUTCDate() + 1); // BUG
}

console.log(`first day: ${rota.get(new Date('2038-06-01T00:00:00Z'))}`); // BUG
