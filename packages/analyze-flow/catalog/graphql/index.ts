// GraphQL servers. Each reader states types and fields, and the engine works out which resolvers a list repeats.
import type { LibraryConventions } from '../../model/catalog.js';
import type { Framework } from '../../model/framework.js';
import type { SchemaFact } from '../../model/schema.js';
import type { Scope } from '../../model/scope.js';
import { instanceOf, type Value } from '../../model/values.js';
import { decoratedClassesIn } from './decorators.js';
import { fixesWith, type Batching } from './fix.js';
import { generatedResolversIn } from './gqlgen.js';
import { grapheneModel, grapheneTypesIn, isGrapheneResolver } from './graphene.js';
import { mappingsIn, resolverClassesIn } from './java.js';
import { resolverMapsIn, typeObjectsIn } from './objects.js';
import { resolverOf } from './python.js';
import { withPages } from './results.js';
import { isStrawberryResolver, strawberryModel, strawberryTypesIn } from './strawberry.js';

function server(
  name: string,
  languages: Framework['languages'],
  read: (scope: Scope) => SchemaFact[],
  batching: Batching,
): Framework {
  return { name, languages, schemaIn: (scope) => withPages(read(scope)), ...fixesWith(batching) };
}

const SCRIPTS = ['javascript', 'typescript'] as const;
const DATA_LOADER: Batching = {
  tool: 'a DataLoader',
  how: "Make the loader where the request's context is made, and return its load(key) here. Its results follow the order of its keys.",
  comment: '//',
};
const REGISTERED_LOADER = 'and return the future of its load(key) here, without waiting for it.';

export const GRAPHQL_FRAMEWORKS: readonly Framework[] = [
  server('graphql-js', SCRIPTS, typeObjectsIn, DATA_LOADER),
  server('GraphQL resolver map', SCRIPTS, resolverMapsIn, DATA_LOADER),
  server('NestJS or TypeGraphQL', SCRIPTS, decoratedClassesIn, DATA_LOADER),
  server('Graphene', ['python'], grapheneTypesIn, {
    tool: 'a DataLoader',
    how: "Keep the loader in the request's context, and return its load(key) here. In Graphene 3, aiodataloader needs async execution, and graphql-sync-dataloaders works without.",
    comment: '#',
  }),
  server('Strawberry', ['python'], strawberryTypesIn, {
    tool: "Strawberry's DataLoader",
    how: 'Make the loader in the context getter, and await its load(key) here. That needs async execution. Its results follow the order of its keys.',
    comment: '#',
  }),
  server('Spring for GraphQL', ['java'], (scope) => mappingsIn(scope, /^(Query|Mutation|Schema|Batch)Mapping$/), {
    tool: '`@BatchMapping`',
    how: 'The method takes the list of parents and returns a map by parent, so they need equals and hashCode. A field with arguments needs a DataLoader from BatchLoaderRegistry instead.',
    comment: '//',
  }),
  server('DGS', ['java'], (scope) => mappingsIn(scope, /^Dgs(Query|Mutation|Data)$/), {
    tool: 'a `@DgsDataLoader`',
    how: `Write a MappedBatchLoader, get it with getDataLoader(), ${REGISTERED_LOADER}`,
    comment: '//',
  }),
  server('graphql-java-tools', ['java'], resolverClassesIn, {
    tool: 'a DataLoader',
    how: `Add the loader to the request's DataLoaderRegistry, ${REGISTERED_LOADER}`,
    comment: '//',
  }),
  server('gqlgen', ['go'], generatedResolversIn, {
    tool: 'a data loader, such as dataloadgen',
    how: "Put the loader into the request's context in a middleware, and return its Load(ctx, key) here. Its results follow the order of its keys.",
    comment: '//',
  }),
];

/** A Python resolver's first parameter is a row of its type's model, even where it is called `self`. */
function parentGiven(scope: Scope, variable: number): Value | undefined {
  const { file, resolver } = scope;
  const { function: method } = file.variable(variable);
  const model = grapheneModel(scope, method) ?? strawberryModel(scope, method);
  if (model === undefined) return undefined;
  const slot = (file.function(method).parameters?.indexOf(variable) ?? -1) + 1;
  return slot === resolverOf(resolver, file.head.firstFunction + method)?.parentSlot ? instanceOf(model) : undefined;
}

export const pythonResolvers: LibraryConventions = {
  languages: ['python'],
  parameter: parentGiven,
  receiver: parentGiven,
  // The server goes through a query that a resolver returns.
  runsQuery(scope, _, user) {
    if (scope.body.step(user).op !== 'return') return undefined;
    const method = scope.body.functionOf(user);
    return isGrapheneResolver(scope, method) || isStrawberryResolver(scope, method) ? 'iterated' : undefined;
  },
};
