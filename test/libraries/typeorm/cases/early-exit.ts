import { dataSource } from '../data-source.js';
import { Author, Book } from '../models.js';

export async function earlyExit() {
  let author = null;
  for (const book of await dataSource.getRepository(Book).find()) {
    if (book.stock > 0) continue;
    author = await dataSource.getRepository(Author).findOneBy({ id: book.authorId });
    break;
  }
  return author;
}
