import { words } from '../../../../common/collections.js';
import { textOf, variableOf } from '../../../../records/operands.js';
import type { UnusedCode } from '../../../model/upkeep/unused-code.js';

const SCOPE_READERS = words('get_defined_vars include eval $$');

export const unusedCode: UnusedCode = {
  traitsSharePrivates: true,
  ignoresCase: true,
  separatesFunctionNames: true,
  callsByText: true,
  picksByComputedName({ op, name, args }) {
    if (op === 'list') return args.length === 2 && args[0] === 'this' && !textOf(args[1]);
    if (op === 'new') return name.endsWith('ReflectionMethod') && textOf(args.at(-1)) === undefined;
    // A request's `getMethod` takes no argument.
    const reflects = name === 'getMethod' && args.length === 1 && textOf(args[0]) === undefined;
    return op === 'call' && (name === '' || reflects);
  },
  hooks: /^__/,
  inertAnnotations: words('Deprecated Pure NotNull'),
  inertBases: words('Serializable'),
  // Symfony's `MicroKernelTrait` calls these, and a class's own take the place of the trait's.
  calledByBase: { methods: /^(configure(Routes|Container)|get(ConfigDir|BundlesPath))$/ },
  // An assignment can label an argument: `retry($times = 3)`.
  keepsUnread: ({ body }, variable) =>
    body.assignmentsOf(variable).some((step) => /^(call|new)$/.test(body.producer(body.userOf(step))?.op ?? '')),
  readsScope: ({ name, on, args }) =>
    name === 'compact' ? on === null && args.some((argument) => variableOf(argument) < 0) : SCOPE_READERS.has(name),
  readsArgumentList: ({ name }) => name.startsWith('func_get_arg'),
  thrown: (value) => (/^(new |\$|\w+::)/.test(value) ? `throw ${value}` : `exit(${value})`),
  templates: /\.blade\.php$/,
  linters: { blanket: /["'(=:]\s*PHPMD\s*(["')]|$)/ },
};
