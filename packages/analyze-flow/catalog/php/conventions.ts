import type { LibraryConventions } from '../../model/catalog.js';
import { standsForEachElement } from './higher-order-messages.js';
import { containerEntry, forwardedByLaravel, resultOfHelper } from './laravel-container.js';
import { withRepositoryModel } from './repository-model.js';

export const phpLibraries: LibraryConventions = {
  languages: ['php'],
  fileRoles: { migration: { paths: /(^|\/)DoctrineMigrations\//i, bases: /^AbstractMigration$/ } },
  forwarding: forwardedByLaravel,
  result: withRepositoryModel,
  access: containerEntry,
  undeclaredResult: resultOfHelper,
  standsForEachElement,
  locators: /^app$/,
  queryTypes: /Morph\w+$/,
  // Laravel's doc comments call a row by its base class, or by the builder that fetched it.
  anyRowTypes: /^Illuminate\.Database\.Eloquent\.(Model|Builder)$/,
  frameworkTypes: /^(Illuminate|Symfony)\./,
};
