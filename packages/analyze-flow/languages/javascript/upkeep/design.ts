import type { Clients, Conditionals, Controllers } from '../../../model/upkeep/design.js';

const KEY_PRESSED = /^(e|ev|evt|event)\.(key|code|which)$|(^|\.)keyCode$/;

export const conditionals: Conditionals = {
  // Redux and React prescribe this shape for a reducer, and a keyboard handler is a map of keys already.
  isIdiom: ({ variables }, subject, functionName) =>
    KEY_PRESSED.test(subject) ||
    /reducer$/i.test(functionName) ||
    (subject === 'action.type' && variables.some(({ name }) => name === 'state')),
  table: {
    declare: (name, entries) => [`const ${name} = {`, ...entries, '};'],
    entry: (key, value) => `${/^["\d]/.test(key) ? key : `[${key}]`}: ${value}`,
    find: (table, subject, found) => ({ before: `const ${found} = ${table}[${subject}];`, test: found }),
    typeKeys: { key: '%.name', subject: '%.constructor.name' },
  },
};

export const controllers: Controllers = {
  isHandler(file, definition) {
    const [request, response] = file.parametersOf(definition);
    return (
      /^_?req(uest)?$/.test(request?.name ?? '') &&
      /^(res|response|reply)$/.test(response?.name ?? '') &&
      !/middleware/i.test(file.path)
    );
  },
  databaseNames: /prisma/i,
  views: /\.[jt]sx$/i,
};

export const clients: Clients = {
  sdkTypes: /^(Stripe|Minio|(IO)?Redis|Twilio|(Azure)?OpenAI|Octokit|Elasticsearch)$/,
  isConnection: ({ imports }, name) => name === 'Client' && imports.some(({ module }) => module === 'pg'),
  initializers: { names: /^onModuleInit$/ },
};
