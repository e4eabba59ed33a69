import type { Clients, Conditionals } from '../../../model/upkeep/design.js';

export const conditionals: Conditionals = {
  table: {
    declare: (name, entries, { key, value }) => [`Dictionary<${key}, ${value}> ${name} = new()`, '{', ...entries, '};'],
    entry: (key, value) => `[${key}] = ${value}`,
    find: (table, subject, found) => ({ test: `${table}.TryGetValue(${subject}, out var ${found})` }),
    typeKeys: { key: 'typeof(%)', subject: '%.GetType()', type: 'Type' },
    factory: { type: (product) => `Func<${product}>` },
  },
};

export const clients: Clients = {
  pooled: /Connection$/,
  reusesConnections: true,
  wiring: {
    // A project of command-line tools.
    paths: /(^|\/)[A-Z][\w.]*(Tools|\.Cli)\/.*(Command|Tool)s?(\/|\.cs$)/,
    types: /^MauiProgram$/,
    functions: /^ConfigureServices$/,
    parameterTypes: /^(IServiceCollection|I?(Host|Web)ApplicationBuilder)$/,
    registrations: /^((Try)?Add(Singleton|Scoped|Transient)|RegisterInstance|GetOrAdd)$/,
    registersInstances: true,
  },
};
