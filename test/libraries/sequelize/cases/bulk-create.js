import { Book, Review } from '../models.js';

export async function bulkCreate() {
  const books = await Book.findAll();
  await Review.bulkCreate(books.map((book) => ({ id: 1000 + book.id, bookId: book.id, stars: 3 })));
}
