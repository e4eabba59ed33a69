import type { LibraryConventions } from '../../model/catalog.js';
import type { Scope } from '../../model/scope.js';
import { instantiatedClass, type Value } from '../../model/values.js';
import { resultInApiView } from './api-views.js';
import { resultInAdmin, rowOfColumn } from './django-admin.js';
import { rowOfFeed } from './django-feeds.js';
import { narrowedArgument } from './query-helpers.js';
import { rowGivenTo, serializesQuery } from './rest-framework.js';

/** These stand for what the class or function that they are given makes. */
const PROVIDERS = /^(Depends|SimpleLazyObject|LocalProxy)$/;

export const pythonLibraries: LibraryConventions = {
  languages: ['python'],
  fileRoles: {
    migration: {
      paths: /(^|\/)alembic\/versions\//i,
      // Alembic's folder may have any name, but these two work only while it migrates.
      shownBy: ({ imports = [] }) =>
        imports.some(({ module, name }) => module === 'alembic' && (name === 'op' || name === 'context')),
    },
  },
  result: narrowedArgument,
  undeclaredResult(scope, call) {
    const { name, args } = scope.body.step(call);
    if (PROVIDERS.test(name)) return providedBy(scope, scope.valueOf(args[0], call));
    return resultInApiView(scope, call) ?? resultInAdmin(scope, call);
  },
  parameter: (scope, variable) =>
    dependencyOf(scope, variable) ??
    rowGivenTo(scope, variable) ??
    rowOfColumn(scope, variable) ??
    rowOfFeed(scope, variable),
  runsQuery: (scope, query, user) => (serializesQuery(scope, query, user) ? 'iterated' : undefined),
  wrapsFunction: /^(sync_to_async|async_to_sync)$/,
  defersCallback: /^(add_job|async_task)$/,
  libraryMethods: /^get_(absolute_url|query_?set)$/,
  queryTypes: /QuerySet$/,
};

/** FastAPI puts what the dependency makes in the place of such a default. */
function dependencyOf(scope: Scope, parameter: number): Value | undefined {
  const { body } = scope;
  const [first] = body.assignmentsOf(parameter);
  if (first === undefined) return undefined;
  const [fallback] = body.step(first).args;
  return body.producer(fallback)?.name === 'Depends' ? scope.valueOf(fallback, first) : undefined;
}

function providedBy({ resolver }: Scope, provider: Value): Value {
  const [factory] = provider.kind === 'function' ? provider.targets : [];
  return factory === undefined ? instantiatedClass(provider) : resolver.returnedBy(factory);
}
