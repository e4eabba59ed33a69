import { Book, Review } from '../models.js';

export async function buildPerRow() {
  const books = await Book.findAll();
  return books.map((book) => Review.build({ bookId: book.id, stars: 3 }).toJSON());
}
