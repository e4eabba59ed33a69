import { prisma } from '../client.js';

export async function updatesInOneTransaction() {
  const books = await prisma.book.findMany({ where: { stock: 0 } });
  await prisma.$transaction(books.map(({ id }) => prisma.book.update({ where: { id }, data: { stock: 10 } })));
}
