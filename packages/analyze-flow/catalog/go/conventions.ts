import type { LibraryConventions } from '../../model/catalog.js';

export const goLibraries: LibraryConventions = {
  languages: ['go'],
  fileRoles: { test: { imports: /^github\.com\/stretchr\/testify\/(assert|require)$/ } },
  // The routes of Gin and Echo.
  defersCallback: /^(GET|POST|PUT|PATCH|DELETE)$/,
  locators: /^Resolve$/,
};
