import { prisma } from '../client.js';

async function nameOf(id: number) {
  const author = await prisma.author.findUniqueOrThrow({ where: { id } });
  return author.name;
}

export async function findUniqueTogetherInHelper() {
  const books = await prisma.book.findMany();
  return Promise.all(books.map(async (book) => `${book.title} by ${await nameOf(book.authorId)}`));
}
