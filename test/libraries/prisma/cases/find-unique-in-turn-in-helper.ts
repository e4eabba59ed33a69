import { prisma } from '../client.js';

const authorOf = (id: number) => prisma.author.findUnique({ where: { id } });

export async function findUniqueInTurnInHelper() {
  const books = await prisma.book.findMany();
  const authors = [];
  for (const book of books) authors.push(await authorOf(book.authorId));
  return authors;
}
