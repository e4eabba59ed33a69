import type { FlowFunction } from '../../../../records/flow.js';
import type { FileFacts } from '../../../model/file-facts.js';
import type { Clients, Conditionals, Controllers } from '../../../model/upkeep/design.js';

const REQUEST = /^(http\.ResponseWriter|(gin|echo)\.Context|fiber\.Ctx)$/;

export const conditionals: Conditionals = {
  constructorCalls: /^[nN]ew[A-Z]/,
  table: {
    declare: (name, entries, { key, value }) => [`var ${name} = map[${key}]${value}{`, ...entries, '}'],
    entry: (key, value) => `${key}: ${value}`,
    find: (table, subject, found) => ({ test: `${found}, ok := ${table}[${subject}]; ok` }),
    typeKeys: { key: 'reflect.TypeFor[%]()', subject: 'reflect.TypeOf(%)', type: 'reflect.Type' },
    factory: { type: (product) => `func() ${product}` },
  },
};

/** A service may take the request as its context. Unlike a handler, it returns a result, or in Gin an error. */
function isService(file: FileFacts, definition: FlowFunction): boolean {
  const { receiver = '', returns } = definition;
  if (returns === undefined || !/(Service|Repo|Repository|Dao)$/.test(receiver)) return false;
  return returns !== 'error' || file.parametersOf(definition).some(({ type }) => type === 'gin.Context');
}

export const controllers: Controllers = {
  isHandler: (file, definition) =>
    !isService(file, definition) &&
    (definition.receiver?.endsWith('Controller') === true ||
      (!/middleware/i.test(file.path) && file.parametersOf(definition).some(({ type = '' }) => REQUEST.test(type)))),
  hasOnlyHandlers: true,
  // A Git repository's.
  recordTypes: /^Repo$/,
  self: 's',
};

export const clients: Clients = {
  sdkFunctions: /^(sql|sqlx|gorm)\.Open$/,
  ownTypesOnlyWrap: true,
  pooled: /^Client$/,
  wiring: {
    // A program's start, and a package that is the project's adapter for HTTP.
    paths: /(^|\/)(main|magefile|http(client|lib|utils?|x)\/[^/]+)\.go$/,
    // Constructors and start-up functions are known only by their names.
    functions: /^([nN]ew|[iI]nit)([A-Z]|$)/,
    // A command runs once.
    parameterTypes: /^\*?(cli\.(Context|Command)|cobra\.Command)$/,
    registrations: /^(Provide|Do)$/,
  },
  pointer: { type: (name) => `*${name}`, to: (value) => `&${value}` },
};
