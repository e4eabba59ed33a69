import type { LibraryConventions } from '../../model/catalog.js';
import { queriesGivenList } from './queryable-lists.js';

export const csharpLibraries: LibraryConventions = {
  languages: ['csharp'],
  staysInMemory: queriesGivenList,
  // ASP.NET's routes.
  defersCallback: /^(Map[A-Z]\w*|Enqueue|Schedule|ContinueJobWith)$/,
  locators: /^(GetService|GetRequiredService|Resolve)$/,
  queryTypes: /Queryable$/,
};
