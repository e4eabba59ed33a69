import { prisma } from '../client.js';

export async function findUniqueInOwnTransactions() {
  const books = await prisma.book.findMany();
  return Promise.all(books.map(({ id }) => prisma.$transaction((tx) => tx.book.findUnique({ where: { id } }))));
}
