import { prisma } from '../client.js';

export async function memoByFixedKey() {
  let currency;
  const labels = [];
  for (const book of await prisma.book.findMany()) {
    currency ??= await prisma.setting.findUniqueOrThrow({ where: { name: 'currency' } });
    labels.push(`${book.title} (${currency.content})`);
  }
  return labels;
}
