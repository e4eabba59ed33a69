import DataLoader from 'dataloader';
import { prisma } from '../client.js';

export async function loadsInTurn() {
  const books = await prisma.book.findMany();
  const loader = new DataLoader((ids: number[]) => prisma.book.findMany({ where: { id: { in: ids } } }));
  const loaded = [];
  for (const { id } of books) loaded.push(await loader.load(id));
  return loaded;
}
