import { Author, Book } from '../models.js';

export async function queryPerRow() {
  const names = [];
  for (const book of await Book.findAll()) {
    const author = await Author.findByPk(book.authorId);
    names.push(author.name);
  }
  return names;
}
