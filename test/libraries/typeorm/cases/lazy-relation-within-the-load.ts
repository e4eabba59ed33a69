import { dataSource } from '../data-source.js';
import { Review } from '../models.js';

export async function lazyRelationWithinTheLoad() {
  const reviews = await dataSource.getRepository(Review).find({ relations: { book: { reviews: true } } });
  const counts = [];
  for (const review of reviews) counts.push((await review.book.reviews).length);
  return counts;
}
