import { Author, Book } from '../models.js';

export async function includedRelation() {
  const books = await Book.findAll({ include: Author });
  return books.map((book) => `${book.title} by ${book.author.name}`);
}
