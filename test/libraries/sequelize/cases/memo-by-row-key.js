import { Author, Book } from '../models.js';

export async function memoByRowKey() {
  const authors = new Map();
  for (const { authorId } of await Book.findAll()) {
    if (!authors.has(authorId)) authors.set(authorId, await Author.findByPk(authorId));
  }
  return [...authors.values()];
}
