// Laravel repositories often share one base class, and each names its model in `model()` or `$model`.
import { classGiven } from '../../model/declarations.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import type { Handle, Value } from '../../model/values.js';

/** What a repository's inherited method gives, with the model that only the subclass knows. */
export function withRepositoryModel(scope: Scope, call: number, result: Value): Handle | undefined {
  if (result.kind !== 'handle' || result.model !== undefined || result.stack.name !== 'Eloquent') return undefined;
  const { resolver } = scope;
  const repository = scope.callAt(call).receiver?.instance.type;
  const model = repository === undefined ? undefined : namedModel(resolver, repository);
  return model !== undefined && resolver.library.isModel(model) ? { ...result, model } : undefined;
}

function namedModel(resolver: Resolver, repository: number): number | undefined {
  const { members } = resolver;
  const [method] = ['model', 'getModelClass', 'modelClass'].flatMap((name) => members.methods(repository, name));
  if (!method) {
    const field = members.field(repository, 'model');
    return field && classGiven(resolver.in(field.entry.file), field.declaration.value, field.entry.declaration.step);
  }
  const { file, declaration } = resolver.program.function(method.id);
  const [returned] = file.body.find(declaration.step, ({ op }) => op === 'return');
  return returned === undefined ? undefined : classGiven(resolver.in(file), file.body.step(returned).on, returned);
}
