import { dataSource } from '../data-source.js';
import { Book, Review } from '../models.js';

export async function helperWithRows() {
  return countReviews(await dataSource.getRepository(Book).find());
}

function countReviews(books: Book[]) {
  return Promise.all(books.map((book) => dataSource.getRepository(Review).countBy({ bookId: book.id })));
}
