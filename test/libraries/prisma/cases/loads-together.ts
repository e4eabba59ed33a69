import DataLoader from 'dataloader';
import { prisma } from '../client.js';

export async function loadsTogether() {
  const books = await prisma.book.findMany();
  const loader = new DataLoader((ids: number[]) => prisma.book.findMany({ where: { id: { in: ids } } }));
  return Promise.all(books.map(({ id }) => loader.load(id)));
}
