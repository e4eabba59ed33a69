import { dataSource } from '../data-source.js';
import { Book } from '../models.js';

export async function lazyRelationTakenApart() {
  const counts = [];
  for (const { reviews } of await dataSource.getRepository(Book).find()) counts.push((await reviews).length);
  return counts;
}
