import { Book, Review } from '../models.js';

export async function helperWithRows() {
  return countReviews(await Book.findAll());
}

async function countReviews(books) {
  let total = 0;
  for (const book of books) total += await Review.count({ where: { bookId: book.id } });
  return total;
}
