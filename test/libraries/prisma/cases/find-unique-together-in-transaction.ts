import { prisma } from '../client.js';

export async function findUniqueTogetherInTransaction() {
  const books = await prisma.book.findMany();
  return prisma.$transaction((tx) => Promise.all(books.map(({ id }) => tx.book.findUnique({ where: { id } }))));
}
