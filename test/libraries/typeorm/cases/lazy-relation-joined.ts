import { dataSource } from '../data-source.js';
import { Book } from '../models.js';

export async function lazyRelationJoined() {
  const books = await dataSource
    .getRepository(Book)
    .createQueryBuilder('book')
    .leftJoinAndSelect('book.reviews', 'review')
    .getMany();
  return Promise.all(books.map(async (book) => (await book.reviews).length));
}
