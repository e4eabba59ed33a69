import { dataSource } from '../data-source.js';
import { Book } from '../models.js';

export async function lazyRelationByThen() {
  const books = await dataSource.getRepository(Book).findBy({ stock: 1 });
  return Promise.all(books.map((book) => book.reviews.then((reviews) => reviews.length)));
}
