import { prisma } from '../client.js';

export async function queryThroughHelper() {
  const books = await prisma.book.findMany();
  return Promise.all(books.map(async (book) => ({ title: book.title, stars: await bestRating(book.id) })));
}

async function bestRating(bookId: number) {
  const review = await prisma.review.findFirst({ where: { bookId }, orderBy: { stars: 'desc' } });
  return review?.stars;
}
