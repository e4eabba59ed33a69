// Queries that run when they are iterated or awaited, not when a method is called.
import type { Operand } from '../../records/flow.js';
import { variableOf } from '../../records/operands.js';
import { isMethodField } from '../catalog/python/rest-framework.js';
import type { Io } from '../model/call.js';
import { queryLinks } from '../model/library-uses.js';
import type { Scope } from '../model/scope.js';
import type { Role } from '../model/stack.js';
import { loopsAround } from './loops.js';

const ITERATING_CALLS =
  /^(list|tuple|set|frozenset|sorted|len|sum|bool|any|all|min|max|dict|enumerate|zip|map|join|extend|next|reversed|AddRange)$/;
const WRITING_CALLS = /^(insert|update|del|delete|upsert|increment|decrement|truncate|remove|findOneAnd|findByIdAnd)/;

/**
 * The I/O, if a step finishes a query that is then run. It is placed on the last step that builds the query: a query
 * that is built outside a loop and read inside it keeps its rows, and runs once.
 */
export function deferredQueryRun(scope: Scope, step: number): Io | undefined {
  if (/^(java|go)$/.test(scope.file.language)) return undefined;
  const how = consumption(scope, step, scope.body.userOf(step), true);
  if (!how) return undefined;
  const handle = scope.resolver.library.handleFor(scope.valueOf(step, step), scope.file);
  if (handle?.role.runsWhen !== how) return undefined;
  const { program } = scope.resolver;
  const writes = [...queryLinks(handle.query)].some((link) =>
    WRITING_CALLS.test(program.file(link.file).body.step(link.step).name),
  );
  return { stack: handle.stack, access: writes ? 'write' : 'read', confidence: handle.confidence, model: handle.model };
}

function consumption(scope: Scope, operand: Operand, user: number, followsVariable: boolean): Role['runsWhen'] {
  if (user < 0) return undefined;
  const { body, file } = scope;
  const { op, name, on, args } = body.step(user);
  const isScript = file.language.endsWith('script');
  switch (op) {
    case 'await':
      return 'awaited';
    case 'loop':
    case 'arm':
      return on === operand ? 'iterated' : undefined;
    case 'index': {
      // A further `from` or `join` of C#'s query syntax. In a database query it becomes part of the one statement.
      const isPartOfQuery =
        file.language === 'csharp' && scope.useOfFunction(file.function(body.functionOf(user)).step) === 'stored';
      return on === operand && !isPartOfQuery ? 'iterated' : undefined;
    }
    case 'operator':
      return name === '!' || name === '&&' || (name.endsWith('in') && args[1] === operand) ? 'iterated' : undefined;
    case 'call':
      if (!args.includes(operand)) return undefined;
      // A related field's `queryset` only says what may be chosen.
      if (body.argument(body.step(user), -1, 'many') === true)
        return body.argument(body.step(user), 0, 'instance') === operand ? 'iterated' : undefined;
      return isScript ? (name === 'push' ? 'awaited' : undefined) : ITERATING_CALLS.test(name) ? 'iterated' : undefined;
    case 'list':
      return isScript && /^all/.test(body.producer(body.userOf(user) < 0 ? null : body.userOf(user))?.name ?? '')
        ? 'awaited'
        : undefined;
    case 'return': {
      if (isMethodField(scope, body.functionOf(user))) return 'iterated';
      // Returning it from an async function, or into the list that `Promise.all` waits for, runs it.
      const { kind, modifiers, step } = file.function(body.functionOf(user));
      return isScript &&
        (modifiers?.includes('async') === true || (kind === 'lambda' && scope.useOfFunction(step) === 'each'))
        ? 'awaited'
        : undefined;
    }
    case 'assign': {
      const variable = variableOf(on);
      if (!followsVariable || variable < 0) return undefined;
      // A query that a loop adds its filters to runs once, after that loop.
      const [loop] = loopsAround(scope, user);
      const uses = body
        .usesOf(variable)
        .filter((use) => body.definitionOf(variable, use) === user && (!loop || body.contains(loop.block, use)));
      return uses.map((use) => consumption(scope, on, use, false)).find(Boolean);
    }
    default:
      return undefined;
  }
}
