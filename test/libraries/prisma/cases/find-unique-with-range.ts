import { prisma } from '../client.js';

export async function findUniqueWithRange() {
  const books = await prisma.book.findMany();
  return Promise.all(books.map(({ id }) => prisma.book.findUnique({ where: { id, stock: { gt: 0 } } })));
}
