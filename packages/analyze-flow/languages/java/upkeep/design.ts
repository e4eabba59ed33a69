import { annotationNamed } from '../../../model/declarations.js';
import type { Clients, Conditionals, Controllers } from '../../../model/upkeep/design.js';

export const conditionals: Conditionals = {
  table: {
    declare: (name, entries, { key, value }) => [`Map<${key}, ${value}> ${name} = Map.ofEntries(`, ...entries, ');'],
    entry: (key, value) => `entry(${key}, ${value})`,
    find: (table, subject, found) => ({ before: `var ${found} = ${table}.get(${subject});`, test: `${found} != null` }),
    typeKeys: { key: '%.class', subject: '%.getClass()', type: 'Class<?>' },
    boxedKeys: { text: 'String', number: 'Integer', primitives: /^[a-z]+$/ },
    factory: { type: (product) => `Supplier<${product}>`, call: '.get()' },
  },
};

export const controllers: Controllers = {
  // JAX-RS
  isController: ({ name, annotations }) =>
    name.endsWith('Resource') && annotationNamed(annotations, /^Path$/) !== undefined,
};

export const clients: Clients = {
  sdkTypes: /^(Jedis(Pool)?|Redis|Stripe|Twilio)$/,
  wiring: { annotations: /^(Bean|Provides|Produces|SpringBootApplication)$/, registrations: /^computeIfAbsent$/ },
  initializers: { names: /^afterPropertiesSet$/, annotations: /PostConstruct$/ },
};
