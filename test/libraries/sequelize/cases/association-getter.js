import { Book } from '../models.js';

export async function associationGetter() {
  const lines = [];
  for (const book of await Book.findAll()) lines.push(`${book.title} by ${(await book.getAuthor()).name}`);
  return lines;
}
