import { prisma } from '../client.js';

export async function findUniqueWithInclude() {
  const books = await prisma.book.findMany();
  return Promise.all(books.map(({ id }) => prisma.book.findUnique({ where: { id }, include: { reviews: true } })));
}
