import type { Operand } from '../../../records/flow.js';
import { textOf } from '../../../records/operands.js';
import type { Conventions } from '../../model/conventions.js';
import { folderOf } from '../../model/program.js';
import type { Scope } from '../../model/scope.js';
import { UNKNOWN, type Value } from '../../model/values.js';
import { attachedTo, isOwnExports } from './attached-members.js';
import { JAVASCRIPT_FILE_ROLES } from './file-roles.js';

const MOST_DRIVERS = 12;

export const JAVASCRIPT_CONVENTIONS: Conventions = {
  fileRoles: JAVASCRIPT_FILE_ROLES,
  access: ({ body, file }, step) => (isOwnExports(body, step) ? { kind: 'module', files: [file.id] } : undefined),
  result(scope, call) {
    const { name, on } = scope.body.step(call);
    const bound = name === 'bind' ? scope.valueOf(on, call) : undefined;
    return bound?.kind === 'function' ? bound : undefined;
  },
  undeclaredResult: (scope, call, receiver) =>
    !receiver && /^(require|import)$/.test(scope.body.step(call).name) ? loadedModule(scope, call) : undefined,
  addedMember: attachedTo,
  runsQuery: (scope, query, user) => (isAwaitedBy(scope, query, user) ? 'awaited' : undefined),
  wrapsFunction: /^(promisify|callbackify)$/,
};

/** A driver that a file picks from its folder when it loads, as in require(`./${name}`), may be any of them. */
function loadedModule({ resolver, file, body }: Scope, call: number): Value {
  const { args, parent } = body.step(call);
  const path = body.producer(args[0]);
  if (parent !== 0 || path?.args.length !== 2 || textOf(path.args[0]) !== './')
    return resolver.names.module(file, textOf(args[0]) ?? '');
  const files = resolver.program.filesIn(file.language, folderOf(file.path)).filter((id) => id !== file.id);
  if (files.length <= MOST_DRIVERS) return files.length > 0 ? { kind: 'module', files } : UNKNOWN;
  resolver.warn(
    'drivers',
    `Calls are not followed into a module that is picked from more files than the limit of ${MOST_DRIVERS}, as at ${file.path}:${body.step(call).line}.`,
  );
  return UNKNOWN;
}

/** Returning a thenable from an async function, or putting it in the list that `Promise.all` waits for, runs it. */
function isAwaitedBy(scope: Scope, thenable: Operand, user: number): boolean {
  const { body, file } = scope;
  const { op, name, args } = body.step(user);
  if (op === 'call') return name === 'push' && args.includes(thenable);
  if (op === 'list') return body.steps[body.userOf(user)]?.name.startsWith('all') ?? false;
  if (op !== 'return') return false;
  const { kind, modifiers, step } = file.function(body.functionOf(user));
  return modifiers?.includes('async') === true || (kind === 'lambda' && scope.useOfFunction(step) === 'each');
}
