import { prisma } from '../client.js';

export async function earlyExit() {
  for (const book of await prisma.book.findMany()) {
    if (book.stock === 0) return prisma.author.findUnique({ where: { id: book.authorId } });
  }
  return null;
}
