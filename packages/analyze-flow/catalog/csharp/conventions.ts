import type { LibraryConventions } from '../../model/catalog.js';

export const csharpLibraries: LibraryConventions = {
  languages: ['csharp'],
  // ASP.NET's routes.
  defersCallback: /^Map[A-Z]\w*$/,
  locators: /^(GetService|GetRequiredService|Resolve)$/,
  queryTypes: /Queryable$/,
};
