// prints: 2
// intended: 1
import { Hash, HashSet } from 'eslint-plugin-hashset/core';

const sameAnswer: Hash<string> = { // BUG
  equals: (a, b) => a.trim().toLowerCase() === b.trim().toLowerCase(), // BUG
  hash: (answer) => Hash.string.hash(answer.toLowerCase()), // BUG
};

console.log(new HashSet(['Blue', ' blue '], sameAnswer).size); // BUG
