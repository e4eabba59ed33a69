import type { Conventions } from '../../model/conventions.js';
import { expressionText } from '../../model/expression-text.js';
import type { Scope } from '../../model/scope.js';
import type { Value } from '../../model/values.js';

const ITERATING_CALLS =
  /^(list|tuple|set|frozenset|sorted|len|length|sum|bool|any|all|min|max|dict|enumerate|zip|map|join|extend|next|reversed)$/;

export const PYTHON_CONVENTIONS: Conventions = {
  fileRoles: { test: { paths: /(_test|(^|\/)((e2e_)?test_[^/]*|tests?|conftest))\.py$/ } },
  callbackUse: (scope, call) => (onlyRegisters(scope, call) ? 'stored' : undefined),
  access: annotatedType,
  undeclaredResult(scope, call) {
    const { name, args } = scope.body.step(call);
    return name === 'NewType' ? scope.valueOf(args[1], call) : undefined;
  },
  runsQuery({ body }, query, user) {
    const { op, name, args } = body.step(user);
    return op === 'call' && args.includes(query) && ITERATING_CALLS.test(name) ? 'iterated' : undefined;
  },
  wrapsFunction: /^(partial|wraps)$/,
};

/** A decorator that is applied by hand, with its result dropped: `app.command("x")(run)`, `register.filter(title)`. */
function onlyRegisters({ body }: Scope, call: number): boolean {
  const { op, name, on, args } = body.step(call);
  if (body.userOf(call) >= 0) return false;
  return op === 'apply' ? body.producer(on)?.op === 'call' && args.length === 1 : name === 'filter';
}

/** `Annotated[Session, …]` as the value of an alias. */
function annotatedType(scope: Scope, index: number): Value | undefined {
  const {
    op,
    on,
    args: [first],
  } = scope.body.step(index);
  if (op !== 'index' || on !== 'Annotated') return undefined;
  const pair = scope.body.producer(first);
  return scope.typeAt(expressionText(scope.file, pair?.op === 'list' ? pair.args[0] : first), index);
}
