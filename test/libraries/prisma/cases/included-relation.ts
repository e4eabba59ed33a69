import { prisma } from '../client.js';

export async function includedRelation() {
  const books = await prisma.book.findMany({ include: { author: true } });
  return books.map((book) => `${book.title} by ${book.author.name}`);
}
