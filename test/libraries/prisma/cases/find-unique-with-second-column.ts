import { prisma } from '../client.js';

export async function findUniqueWithSecondColumn() {
  const books = await prisma.book.findMany();
  return Promise.all(books.map(({ id }) => prisma.book.findUnique({ where: { id, stock: { equals: 1 } } })));
}
