import { prisma } from '../client.js';

export async function findUniqueOneByOne() {
  const authors = [];
  for (const book of await prisma.book.findMany()) {
    authors.push(await prisma.author.findUnique({ where: { id: book.authorId } }));
  }
  return authors;
}
