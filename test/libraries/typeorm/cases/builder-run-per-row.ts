import { dataSource } from '../data-source.js';
import { Author, Book } from '../models.js';

export async function builderRunPerRow() {
  const shelves = [];
  for (const { id } of await dataSource.getRepository(Author).find()) {
    const query = dataSource.getRepository(Book).createQueryBuilder('book').where('book.authorId = :id', { id });
    shelves.push(await query.getMany());
  }
  return shelves;
}
