import registry from '../registry.js';

const { Author } = registry;

export async function finderOfRegisteredModel() {
  const found = [];
  for (const { id } of await Author.findAll()) found.push((await Author.max('id')) - id);
  return found;
}
