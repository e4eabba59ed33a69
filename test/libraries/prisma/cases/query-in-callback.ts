import { prisma } from '../client.js';

export async function queryInCallback() {
  const authors = await prisma.author.findMany();
  return Promise.all(authors.map((author) => prisma.book.findMany({ where: { authorId: author.id } })));
}
