import { prisma } from '../client.js';

export async function queryPerRow() {
  const counts: Record<string, number> = {};
  for (const author of await prisma.author.findMany()) {
    counts[author.name] = await prisma.book.count({ where: { authorId: author.id } });
  }
  return counts;
}
