import { dataSource } from '../data-source.js';
import { Book } from '../models.js';

export async function savePerRow() {
  const books = dataSource.getRepository(Book);
  for (const book of await books.findBy({ stock: 0 })) {
    book.stock = 10;
    await books.save(book);
  }
}
