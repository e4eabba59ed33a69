import { prisma } from '../client.js';

export async function bulkUpdate() {
  const books = await prisma.book.findMany({ where: { stock: 0 } });
  return prisma.book.updateMany({ where: { id: { in: books.map(({ id }) => id) } }, data: { stock: 10 } });
}
