import type { Operand } from '../../../records/flow.js';
import type { Conventions, QueryRun } from '../../model/conventions.js';
import type { Scope } from '../../model/scope.js';
import { lastSegment } from '../../model/type-text.js';
import { UNKNOWN, type Value } from '../../model/values.js';

export const CSHARP_CONVENTIONS: Conventions = {
  fileRoles: { test: { paths: /[a-z0-9]Tests?\.cs$/ }, generated: { paths: /\.g(\.i)?\.\w+$/i } },
  undeclaredResult: resultOfDelegate,
  runsQuery,
  frameworkTypes: /^(System|Microsoft)\./,
};

function resultOfDelegate(scope: Scope, call: number, receiver: Value | undefined): Value | undefined {
  const { op, name, on } = scope.body.step(call);
  if (scope.callAt(call).declaration !== undefined || (receiver && name !== 'Invoke')) return undefined;
  const callee = receiver ?? scope.valueOf(op === 'apply' ? on : name, call);
  return callee.kind === 'external' && lastSegment(callee.name) === 'Func'
    ? (callee.args.at(-1) ?? UNKNOWN)
    : undefined;
}

function runsQuery(scope: Scope, query: Operand, user: number): QueryRun {
  const { body, file } = scope;
  const { op, name, args } = body.step(user);
  if (op === 'call') return name === 'AddRange' && args.includes(query) ? 'iterated' : undefined;
  // A further `from` or `join` of the query syntax becomes part of the one statement.
  const isJoined = op === 'index' && scope.useOfFunction(file.function(body.functionOf(user)).step) === 'stored';
  return isJoined ? 'not-at-all' : undefined;
}
