import { dataSource } from '../data-source.js';
import { Author, Book } from '../models.js';

export async function queryInCallback() {
  const books = await dataSource.manager.find(Book);
  return Promise.all(books.map((book) => dataSource.manager.findOneBy(Author, { id: book.authorId })));
}
