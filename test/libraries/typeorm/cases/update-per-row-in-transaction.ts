import { dataSource } from '../data-source.js';
import { Book } from '../models.js';

export async function updatePerRowInTransaction() {
  await dataSource.transaction(async (manager) => {
    for (const book of await manager.findBy(Book, { stock: 0 })) await manager.update(Book, book.id, { stock: 10 });
  });
}
