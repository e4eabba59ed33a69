import { prisma } from '../client.js';

export async function helperWithRows() {
  const books = await prisma.book.findMany({ select: { id: true } });
  return countReviews(books.map(({ id }) => id));
}

function countReviews(bookIds: number[]) {
  return Promise.all(bookIds.map((bookId) => prisma.review.count({ where: { bookId } })));
}
