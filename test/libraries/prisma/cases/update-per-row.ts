import { prisma } from '../client.js';

export async function updatePerRow() {
  for (const { id } of await prisma.book.findMany({ where: { stock: 0 } })) {
    await prisma.book.update({ where: { id }, data: { stock: 10 } });
  }
}
