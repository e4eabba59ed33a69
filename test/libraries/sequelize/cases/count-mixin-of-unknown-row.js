import registry from '../registry.js';

const { Author } = registry;

export async function countMixinOfUnknownRow() {
  const counts = [];
  const { rows } = await Author.findAndCountAll();
  const sizeOf = async (writer) => await writer.countBooks();
  for (const author of rows) counts.push(await sizeOf(author));
  return counts;
}
