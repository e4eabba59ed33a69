import { Author, Book } from '../models.js';

export async function queryInCallback() {
  const authors = await Author.findAll();
  return Promise.all(authors.map((author) => Book.count({ where: { authorId: author.id } })));
}
