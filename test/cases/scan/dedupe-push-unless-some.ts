// prints: 11,12
interface Author { id: number; posts: number }

function uniqueAuthors(authors: Author[]): Author[] {
  const unique: Author[] = [];
  for (const author of authors) { // BUG
    if (!unique.some((kept) => kept.id === author.id)) unique.push(author); // BUG
  }
  return unique;
}

console.log(uniqueAuthors([11, 12, 11].map((id) => ({ id, posts: 1 }))).map((author) => author.id).join());
