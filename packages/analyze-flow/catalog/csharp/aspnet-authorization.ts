// `AuthorizeAsync(user, resource, requirement)` runs the project's `HandleRequirementAsync(context, requirement, resource)`.
import { groupBy } from '../../../common/collections.js';
import type { Resolver } from '../../model/resolver.js';
import type { Stack, Use } from '../../model/stack.js';
import type { Value } from '../../model/values.js';

export const aspNetAuthorization: Stack = {
  name: 'ASP.NET authorization handlers',
  languages: ['csharp'],
  backend: 'database',
  roles: {
    service: {
      types: ['Microsoft.AspNetCore.Authorization.IAuthorizationService'],
      methods: [{ name: /^AuthorizeAsync$/, runs: onlyHandler }],
    },
  },
};

type HandlersByTypes = Map<string | undefined, number[]>;

const handlersByResolver = new WeakMap<Resolver, HandlersByTypes>();

function onlyHandler({ scope, step: { args }, index }: Use): number | undefined {
  const { resolver } = scope;
  const key = keyOf(scope.valueOf(args[2], index), scope.valueOf(args[1], index));
  if (key === undefined) return undefined;
  if (!handlersByResolver.has(resolver)) handlersByResolver.set(resolver, findHandlers(resolver));
  const handlers = handlersByResolver.get(resolver)?.get(key);
  return handlers?.length === 1 ? handlers[0] : undefined;
}

function findHandlers(resolver: Resolver): HandlersByTypes {
  const { program } = resolver;
  const handlers = program
    .methodsNamed('csharp', 'HandleRequirementAsync')
    .filter((id) => program.summary(program.fileOfFunction(id)).role !== 'test');
  return groupBy(handlers, (id) => {
    const [, requirement, resource] = resolver.parameterTypes(id);
    return keyOf(requirement, resource);
  });
}

function keyOf(requirement: Value | undefined, resource: Value | undefined): string | undefined {
  return requirement?.kind === 'instance' && resource?.kind === 'instance'
    ? `${requirement.type} ${resource.type}`
    : undefined;
}
