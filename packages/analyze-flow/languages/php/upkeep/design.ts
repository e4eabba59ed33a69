import type { Clients, Conditionals, Controllers } from '../../../model/upkeep/design.js';

export const conditionals: Conditionals = {
  table: {
    declare: (name, entries) => [`${name} = [`, ...entries, '];'],
    entry: (key, value) => `${key} => ${value}`,
    find: (table, subject, found) => ({ test: `${found} = ${table}[${subject}] ?? null` }),
    typeKeys: { key: '%::class', subject: '%::class' },
    enumKeys: { key: '%->name', subject: '%->name' },
  },
};

export const controllers: Controllers = {
  // Laravel
  readsAreIdiom: ({ namespace, imports }) =>
    namespace.includes('Http.Controllers') || imports.some(({ module }) => module.startsWith('Illuminate')),
  self: '$this',
  qualifiesTypes: true,
};

export const clients: Clients = {
  sdkTypes: /^(Stripe|Redis|Twilio|OpenAI|Elasticsearch)$/,
  reusesConnections: true,
};
