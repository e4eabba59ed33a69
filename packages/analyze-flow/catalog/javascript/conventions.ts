import type { LibraryConventions } from '../../model/catalog.js';
import type { Scope } from '../../model/scope.js';
import { UNKNOWN } from '../../model/values.js';

export const javascriptLibraries: LibraryConventions = {
  languages: ['javascript', 'typescript'],
  fileRoles: {
    test: {
      paths: /(^|\/)(jest|vitest)[-_.]setup\.[cm]?[jt]sx?$/,
      imports: /^(vitest|@jest\/globals|@playwright\/test|@testing-library\/[\w-]+|supertest)$/,
    },
    migration: { bases: /^MigrationInterface$/ },
    generated: { paths: /(^|\/)((wwwroot|static|assets|public)\/(.*\/)?bootstrap\/js\/|jquery([.-][\w.-]+)?\.js$)/i },
  },
  result(scope, call) {
    const { name, args } = scope.body.step(call);
    // Bluebird wraps each function of an object.
    const wrapsAll = /^(promisify|callbackify)All$/.test(name);
    const wrapped = wrapsAll || isRequestCache(scope, call) ? scope.valueOf(args[0], call) : UNKNOWN;
    return wrapped.kind === 'function' || (wrapsAll && wrapped.kind !== 'unknown') ? wrapped : undefined;
  },
  wrapsFunction: /^(partial|useCallback|asyncHandler|catchAsync)$/,
  // A data hook runs its function through a cache that all its users share.
  defersCallback: /^use(Callback|Effect|Memo|SWR\w*|\w*(Query|Mutation))$/,
  runsTasks: /^(series|parallel(Limit)?|waterfall|p(All|Series|Waterfall))$/,
  clientNames: /^(prisma|knex)$/,
};

/** React's `cache` lasts for one request, so each new argument still runs the function. */
function isRequestCache({ file, body }: Scope, index: number): boolean {
  const { name, on } = body.step(index);
  if (on !== null || !/cache$/i.test(name)) return false;
  return file.imports.some((entry) => entry.local === name && entry.module === 'react' && entry.name === 'cache');
}
