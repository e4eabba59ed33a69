import { Author, Book } from '../models.js';

export async function earlyExit() {
  for (const book of await Book.findAll()) {
    if (book.stock === 0) return Author.findByPk(book.authorId);
  }
  return null;
}
