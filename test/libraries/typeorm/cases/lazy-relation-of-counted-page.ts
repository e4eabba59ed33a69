import { dataSource } from '../data-source.js';
import { Book } from '../models.js';

export async function lazyRelationOfCountedPage() {
  const [books] = await dataSource.getRepository(Book).findAndCount();
  return Promise.all(books.map(async (book) => (await book.reviews).length));
}
