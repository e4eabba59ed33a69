import { dataSource } from '../data-source.js';
import { Author, Book } from '../models.js';

export async function builderExtendedPerRow() {
  const query = dataSource.getRepository(Book).createQueryBuilder('book');
  for (const { id } of await dataSource.getRepository(Author).find()) {
    query.orWhere(`book.authorId = :author${id}`, { [`author${id}`]: id });
  }
  return query.getMany();
}
