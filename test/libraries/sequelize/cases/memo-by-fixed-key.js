import { Book, Setting } from '../models.js';

export async function memoByFixedKey() {
  let currency;
  const readCurrency = () => (currency ??= Setting.findByPk('currency'));
  const books = await Book.findAll();
  return Promise.all(books.map(async (book) => `${book.title} (${(await readCurrency()).content})`));
}
