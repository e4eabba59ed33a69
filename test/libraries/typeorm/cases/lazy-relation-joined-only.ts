import { dataSource } from '../data-source.js';
import { Book } from '../models.js';

export async function lazyRelationJoinedOnly() {
  const books = await dataSource
    .getRepository(Book)
    .createQueryBuilder('book')
    .leftJoin('book.reviews', 'review')
    .getMany();
  return Promise.all(books.map(async (book) => (await book.reviews).length));
}
