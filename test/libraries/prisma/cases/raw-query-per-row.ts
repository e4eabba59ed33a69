import { prisma } from '../client.js';

export async function rawQueryPerRow() {
  const titles = [];
  for (const author of await prisma.author.findMany()) {
    titles.push(await prisma.$queryRaw`select title from books where author_id = ${author.id}`);
  }
  return titles;
}
