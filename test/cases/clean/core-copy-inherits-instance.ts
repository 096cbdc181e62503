// prints: true true
// correct because: a HashSet copied from a HashSet keeps its instance
import { Hash, HashSet } from 'eslint-plugin-hashset/core';

const anyCase = Hash.by((word: string) => word.toLowerCase(), Hash.string);
let words = new HashSet(['Fern'], anyCase);

const before = words.has('fern');
words = new HashSet(words);
console.log(before, words.has('FERN'));
