import { Book } from '../models.js';

export async function updatePerRow() {
  for (const book of await Book.findAll({ where: { stock: 0 } })) await book.update({ stock: 10 });
}
