import { HashSet } from "@esfx/collections-hashset";
import type { Equaler } from "@esfx/equatable";

export interface Book { isbn: string; copy: number }

export class Shelf {
  books: HashSet<Book>;
  constructor(equaler: Equaler<Book>) {
    this.books = new HashSet(equaler); // BUG
  }
  matches(other: Shelf): boolean {
    return [...this.books].every((book) => other.books.has(book)); // BUG
  }
}
