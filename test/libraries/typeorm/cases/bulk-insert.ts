import { dataSource } from '../data-source.js';
import { Book, Review } from '../models.js';

export async function bulkInsert() {
  const reviews = dataSource.getRepository(Review);
  const books = await dataSource.getRepository(Book).find();
  await reviews.insert(books.map((book) => reviews.create({ id: 1000 + book.id, bookId: book.id, stars: 3 })));
}
