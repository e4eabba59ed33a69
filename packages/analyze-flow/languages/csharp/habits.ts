import { variableOf } from '../../../records/operands.js';
import { becauseAt } from '../../model/count.js';
import type { Habits } from '../../model/habits.js';
import type { Loop } from '../../model/loop.js';
import type { Scope } from '../../model/scope.js';
import { elementOf } from '../../model/values.js';

const BUILT_BY_CONTAINER = /(Provider|Service|Handler|Controller|Factory|Manager|Middleware)$/;
/** LanguageExt's ways to make an option, or a sequence of at most one. */
const GIVES_OPTION = /^(Optional|Some|(Head|Last)OrNone|(Left|Right)ToSeq|ToOption)$/;

export const CSHARP_HABITS: Habits = {
  passesOf(scope, loop) {
    const because = becauseAt(scope.file, loop.step);
    if (opensOption(scope, loop)) return because('once', 'the loop only opens an option', 'library');
    return isInjectedList(scope, loop)
      ? because('few', 'the list holds the services that are registered', 'library')
      : undefined;
  },
};

function opensOption(scope: Scope, { kind, source, step }: Loop): boolean {
  const { op, name = '' } = scope.body.producer(scope.body.origin(source, step)) ?? {};
  const isList = scope.valueOf(source, step).kind === 'collection';
  const isNamedSo = !isList && /^maybe[A-Z]/.test(scope.nameOf(source) ?? '');
  return kind === 'each' && (isNamedSo || (op === 'call' && GIVES_OPTION.test(name)));
}

/** .NET's container hands a service all that is registered for `T` as an `IEnumerable<T>`. */
function isInjectedList(scope: Scope, { source, step }: Loop): boolean {
  const { body, file, resolver } = scope;
  const owner = file.types[body.typeOf(step)];
  if (!owner || !BUILT_BY_CONTAINER.test(owner.name)) return false;
  const variable = file.variables[variableOf(source)];
  if (variable && file.function(variable.function).kind !== 'constructor') return false;
  const declared = variable ?? owner.fields?.find(({ name }) => name === source);
  if (!declared?.type?.startsWith('IEnumerable<')) return false;
  const element = elementOf(scope.asCollection(scope.valueOf(source, step)));
  return element.kind === 'instance' && !resolver.library.isModel(element.type);
}
