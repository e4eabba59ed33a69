import { Book, Review } from '../models.js';

export async function queryThroughHelper() {
  const books = await Book.findAll();
  return Promise.all(books.map(bestRating));
}

function bestRating(book) {
  return Review.max('stars', { where: { bookId: book.id } });
}
