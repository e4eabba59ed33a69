import DataLoader from 'dataloader';
import { prisma } from '../client.js';

export async function loaderPerRow() {
  const books = await prisma.book.findMany();
  return Promise.all(
    books.map(({ id }) => {
      const loader = new DataLoader((ids: number[]) => prisma.book.findMany({ where: { id: { in: ids } } }));
      return loader.load(id);
    }),
  );
}
