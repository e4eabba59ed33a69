import { Author, Book } from '../models.js';

export async function batchedQuery() {
  const authors = await Author.findAll();
  return Book.findAll({ where: { authorId: authors.map((author) => author.id) } });
}
