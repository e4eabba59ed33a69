import { dataSource } from '../data-source.js';
import { Author, Book } from '../models.js';

export async function queryPerRow() {
  const books = dataSource.getRepository(Book);
  const counts = [];
  for (const author of await dataSource.getRepository(Author).find()) {
    counts.push({ author: author.name, books: await books.countBy({ authorId: author.id }) });
  }
  return counts;
}
