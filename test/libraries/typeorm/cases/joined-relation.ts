import { dataSource } from '../data-source.js';
import { Book } from '../models.js';

export async function joinedRelation() {
  const books = await dataSource
    .getRepository(Book)
    .createQueryBuilder('book')
    .leftJoinAndSelect('book.author', 'author')
    .getMany();
  return books.map((book) => `${book.title} by ${book.author.name}`);
}
