import { prisma } from '../client.js';

export async function findUniqueGathered() {
  const books = await prisma.book.findMany();
  const pending = [];
  for (const book of books) pending.push(prisma.author.findUnique({ where: { id: book.authorId } }));
  return Promise.all(pending);
}
