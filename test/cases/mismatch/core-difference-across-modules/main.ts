// prints: 0 1
// fix: never
import { Hash, HashSet } from 'eslint-plugin-hashset/core';
import { shelf, type Book } from './stock.js';

const stocked = shelf([{ isbn: '111', title: 'Tides' }]); // BUG
const ordered = new HashSet<Book>([{ isbn: '222', title: 'Tides' }], Hash.by((book: Book) => book.isbn, Hash.string)); // BUG

console.log(stocked.difference(ordered).size, ordered.difference(stocked).size); // BUG
