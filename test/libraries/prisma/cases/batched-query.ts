import { prisma } from '../client.js';

export async function batchedQuery() {
  const books = await prisma.book.findMany();
  const authors = await prisma.author.findMany({ where: { id: { in: books.map((book) => book.authorId) } } });
  const names = new Map(authors.map((author) => [author.id, author.name]));
  return books.map((book) => names.get(book.authorId));
}
