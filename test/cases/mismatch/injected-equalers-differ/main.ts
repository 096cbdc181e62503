// prints: true false
// intended: true true
import { Equaler } from "@esfx/equatable";
import { Shelf, type Book } from "./services.js";

const on = (read: (book: Book) => string) => Equaler.create<Book>((a, b) => read(a) === read(b), (book) => Equaler.defaultEqualer.hash(read(book)));
const providers = { title: on((book) => book.isbn), volume: on((book) => `${book.isbn}/${book.copy}`) };

const expected = new Shelf(providers.title); // BUG
const counted = new Shelf(providers.volume); // BUG
expected.books.add({ isbn: "11", copy: 1 });
counted.books.add({ isbn: "11", copy: 2 });
console.log(counted.matches(expected), expected.matches(counted)); // BUG
