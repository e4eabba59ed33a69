import { dataSource } from '../data-source.js';
import { Book } from '../models.js';

export async function lazyRelationTogether() {
  const books = await dataSource.manager.find(Book, { order: { id: 'ASC' } });
  return Promise.all(books.map(async (book) => (await book.reviews).length));
}
