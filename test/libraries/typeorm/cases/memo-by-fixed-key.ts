import { dataSource } from '../data-source.js';
import { Book, Setting } from '../models.js';

export async function memoByFixedKey() {
  const settings = new Map<string, Setting>();
  const labels = [];
  for (const book of await dataSource.getRepository(Book).find()) {
    if (!settings.has('currency')) {
      settings.set('currency', await dataSource.getRepository(Setting).findOneByOrFail({ name: 'currency' }));
    }
    labels.push(`${book.title} (${settings.get('currency')?.content})`);
  }
  return labels;
}
