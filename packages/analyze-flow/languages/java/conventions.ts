import type { Conventions } from '../../model/conventions.js';
import type { Scope } from '../../model/scope.js';
import { lastSegment } from '../../model/type-text.js';
import { collectionOf, elementOf, type Value } from '../../model/values.js';
import { uncapitalized } from '../../model/wording.js';

export const JAVA_CONVENTIONS: Conventions = {
  fileRoles: { test: { paths: /([a-z0-9]Tests?|[a-z]IT)\.java$/ } },
  undeclaredResult: (scope, call, receiver) =>
    receiver && (accessedField(scope, call, receiver) ?? madeByFactory(scope, call, receiver)),
  runsTasks: /^invokeAll$/,
  frameworkTypes: /^(java|javax|jakarta)\./,
};

/** A record's accessors and generated getters have no declaration. */
function accessedField(scope: Scope, call: number, receiver: Value): Value | undefined {
  const { name, args } = scope.body.step(call);
  if (receiver.kind !== 'instance' || args.length > 0 || scope.callAt(call).declaration !== undefined) return undefined;
  const field = scope.resolver.members.valueOf(
    receiver,
    uncapitalized(name.replace(/^(get|is)(?=[A-Z])/, '')),
    scope.file,
  );
  return field.kind === 'unknown' || field.kind === 'function' ? undefined : field;
}

function madeByFactory(scope: Scope, call: number, receiver: Value): Value | undefined {
  const factory = receiver.kind === 'external' ? lastSegment(receiver.name) : '';
  if (!/^(Optional|(Int|Long)?Stream)$/.test(factory)) return undefined;
  const { name, args } = scope.body.step(call);
  const first = scope.valueOf(args[0], call);
  if (factory === 'Optional') return { kind: 'wrapper', inner: first };
  // With one argument of an unknown type, `of` is given an array.
  return name !== 'of' || (args.length === 1 && first.kind === 'unknown') ? collectionOf(elementOf(first)) : undefined;
}
