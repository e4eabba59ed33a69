import type { Conventions } from '../../model/conventions.js';
import type { Scope } from '../../model/scope.js';
import { lastSegment } from '../../model/type-text.js';
import { UNKNOWN, type Value } from '../../model/values.js';

export const CSHARP_CONVENTIONS: Conventions = {
  fileRoles: { test: { paths: /[a-z0-9]Tests?\.cs$/ }, generated: { paths: /\.g(\.i)?\.\w+$/i } },
  undeclaredResult: resultOfDelegate,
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
