import { prisma } from '../client.js';

export async function findUniqueInPromiseChain() {
  const books = await prisma.book.findMany();
  return books.reduce(
    async (earlier, book) => [...(await earlier), await prisma.author.findUnique({ where: { id: book.authorId } })],
    Promise.resolve([]),
  );
}
