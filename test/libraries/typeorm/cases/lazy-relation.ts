import { dataSource } from '../data-source.js';
import { Book } from '../models.js';

export async function lazyRelation() {
  const counts = [];
  for (const book of await dataSource.getRepository(Book).find()) counts.push((await book.reviews).length);
  return counts;
}
