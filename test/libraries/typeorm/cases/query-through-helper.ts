import { dataSource } from '../data-source.js';
import { Book, Review } from '../models.js';

export async function queryThroughHelper() {
  const ratings = [];
  for (const book of await dataSource.getRepository(Book).find()) ratings.push(await bestRating(book));
  return ratings;
}

function bestRating(book: Book) {
  return dataSource.getRepository(Review).maximum('stars', { bookId: book.id });
}
