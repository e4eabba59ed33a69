import { prisma } from '../client.js';

export async function findUniqueTogether() {
  const books = await prisma.book.findMany();
  return Promise.all(books.map((book) => prisma.author.findUnique({ where: { id: book.authorId } })));
}
