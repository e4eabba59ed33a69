import { dataSource } from '../data-source.js';
import { Book } from '../models.js';

export async function loadedLazyRelation() {
  const books = await dataSource.getRepository(Book).find({ relations: { reviews: true } });
  return Promise.all(books.map(async (book) => (await book.reviews).length));
}
