import { prisma } from '../client.js';

export async function findUniqueThroughRelation() {
  const books = await prisma.book.findMany();
  return Promise.all(books.map(({ id }) => prisma.book.findUnique({ where: { id, author: { name: 'Author 1' } } })));
}
