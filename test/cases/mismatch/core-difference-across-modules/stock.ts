import { Hash, HashSet } from 'eslint-plugin-hashset/core';

export interface Book { isbn: string; title: string }

export function shelf(books: Book[]): HashSet<Book> {
  return new HashSet(books, Hash.by((book: Book) => book.title, Hash.string)); // BUG
}
