// Queries that run when they are iterated or awaited, not when a method is called.
import type { Operand } from '../../records/flow.js';
import { variableOf } from '../../records/operands.js';
import type { Io } from '../model/call.js';
import { queryLinks } from '../model/library-uses.js';
import type { Scope } from '../model/scope.js';
import type { Role } from '../model/stack.js';
import { loopsAround } from './loops.js';

const WRITING_CALLS = /^(insert|update|del|delete|upsert|increment|decrement|truncate|remove|findOneAnd|findByIdAnd)/;

/**
 * The I/O, if a step finishes a query that is then run. It is placed on the last step that builds the query: a query
 * that is built outside a loop and read inside it keeps its rows, and runs once.
 */
export function deferredQueryRun(scope: Scope, step: number): Io | undefined {
  if (!scope.resolver.library.hasDeferredQueries(scope.file)) return undefined;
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
  const { body, conventions } = scope;
  const { op, name, on, args } = body.step(user);
  const byConvention = conventions.runsQuery(scope, operand, user);
  if (byConvention) return byConvention === 'not-at-all' ? undefined : byConvention;
  switch (op) {
    case 'await':
      return 'awaited';
    case 'loop':
    case 'arm':
    case 'index':
      return on === operand ? 'iterated' : undefined;
    case 'operator':
      return name === '!' || name === '&&' || (name.endsWith('in') && args[1] === operand) ? 'iterated' : undefined;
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
