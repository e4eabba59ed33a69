// Laravel's API resources and Fractal's transformers, as code that runs for rows.
import { hasOutsideBase } from '../../model/declarations.js';
import type { Framework, Invocation, Part } from '../../model/framework.js';
import type { Scope } from '../../model/scope.js';
import { resourceMember } from './api-resource.js';
import { renderingAt, RESOURCE_CLASSES } from './renderings.js';
import { resourceFix } from './resource-fix.js';

export const laravelResources: Framework = {
  name: 'Laravel API resources',
  languages: ['php'],
  invocationAt(scope, step) {
    const rendering = renderingAt(scope, step);
    if (!rendering) return passedOnAt(scope, step);
    const { method: id, rows, isMany, resource } = rendering;
    return {
      rows,
      isMany,
      parts: [{ kind: 'method', id, takesRowAs: resource === undefined ? 'argument' : 'receiver' }],
    };
  },
  rowFix: resourceFix,
  wrapperMember(scope, member) {
    const resource = resourceAt(scope, member);
    return resource === undefined ? undefined : resourceMember(scope.resolver, resource, scope.body.step(member).name);
  },
};

/** The resource that a step's `$this` is. */
function resourceAt(scope: Scope, step: number): number | undefined {
  const own = scope.body.step(step).on === 'this' ? scope.valueOf('this', step) : undefined;
  const isResource =
    own?.kind === 'instance' && hasOutsideBase(own.type, (name) => RESOURCE_CLASSES.includes(name), scope.resolver);
  return isResource ? own.type : undefined;
}

/** A method that a resource does not have is its row's. Of the models that have one, only the row's own will find its relations. */
function passedOnAt(scope: Scope, step: number): Invocation | undefined {
  const { program, library } = scope.resolver;
  if (resourceAt(scope, step) === undefined || scope.callAt(step).targets.length > 0) return undefined;
  const parts = program.methodsNamed('php', scope.body.step(step).name).flatMap((id): Part[] => {
    const { file, declaration } = program.function(id);
    const isOfModel = declaration.owner !== undefined && library.isModel(file.head.firstType + declaration.owner);
    return isOfModel ? [{ kind: 'method', id, takesRowAs: 'receiver', isOnlyForLoads: true }] : [];
  });
  return parts.length > 0 ? { rows: 'this', isMany: false, parts } : undefined;
}
