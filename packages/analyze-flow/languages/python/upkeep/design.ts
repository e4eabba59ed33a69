import { simpleTypeName } from '../../../model/type-text.js';
import type { Clients, Conditionals, Controllers } from '../../../model/upkeep/design.js';

const ROUTE_DECORATOR = /\.(route|get|post|put|patch|delete)$/;
const STARTS_EVENT_LOOP = /^(run|run_until_complete)$/;

export const conditionals: Conditionals = {
  switchName: '`match`',
  constructorCalls: /^[A-Z][a-z]/,
  table: {
    declare: (name, entries) => [`${name} = {`, ...entries, '}'],
    entry: (key, value) => `${key}: ${value}`,
    find: (table, subject, found) => ({ test: `${found} := ${table}.get(${subject})` }),
    typeKeys: { key: '%', subject: 'type(%)' },
    emptyBlock: '...  ',
  },
};

export const controllers: Controllers = {
  isController: ({ bases = [] }) => bases.some((base) => simpleTypeName(base) === 'MethodView'),
  isHandler: (_, { annotations = [] }) => annotations.some(({ name }) => ROUTE_DECORATOR.test(name)),
  self: 'self',
};

export const clients: Clients = {
  sdkTypes: /^(Stripe|Minio|(Strict)?Redis|Twilio|(Async|Azure)?OpenAI|Elasticsearch)$/,
  sdkFunctions: /^boto3\.(client|resource)$/,
  callsClasses: true,
  // A client that is built under `asyncio.run(…)` is bound to that event loop.
  isBoundToCall: ({ body }, { name, modifiers = [] }) =>
    modifiers.includes('async') &&
    body.steps.some(
      (step) => step.op === 'call' && STARTS_EVENT_LOOP.test(step.name) && body.producer(step.args[0])?.name === name,
    ),
  sharesClassFields: true,
  wiring: {
    paths: /(^|\/)(management\/commands\/|(cli|__main__)\.py$)/,
    annotations: /^(lru_cache|cache|cached_property|(async)?contextmanager)$/,
    functions: /^lifespan$/,
  },
  initializers: { names: /^__(post_init|aenter)__$/ },
};
