import registry from '../registry.js';

const { Author } = registry;

export async function hasMixinOfUnknownRow() {
  const wroteFirst = async (writer) => writer.hasBook(1);
  return Promise.all((await Author.findAll()).map((author) => wroteFirst(author)));
}
