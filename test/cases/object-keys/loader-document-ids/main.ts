// prints: missing,missing
// intended: critic,poet
import { alignTo } from "./align.js";
import { DocumentId, findAuthors } from "./ids.js";

const posts = ["b2", "a1"].map((hex) => ({ author: new DocumentId(hex) }));
const wanted = posts.map(({ author }) => author);
const authors = alignTo(wanted, await findAuthors(wanted), (row) => row._id); // BUG
console.log(authors.map((row) => row?.role ?? "missing").join());
