import { Author, Book } from '../models.js';

export async function separateIncludeInHelper() {
  const authors = await Author.findAll({ include: { model: Book, separate: true } });
  return authors.map(describe);
}

function describe(author) {
  return { name: author.get('name'), titles: author.books.map((book) => book.get('title')) };
}
