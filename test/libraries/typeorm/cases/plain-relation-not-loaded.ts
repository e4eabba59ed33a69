import { dataSource } from '../data-source.js';
import { Book } from '../models.js';

export async function plainRelationNotLoaded() {
  const books = await dataSource.getRepository(Book).find();
  return books.map((book) => book.author?.name ?? null);
}
