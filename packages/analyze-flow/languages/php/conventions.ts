import type { Conventions } from '../../model/conventions.js';

export const PHP_CONVENTIONS: Conventions = {
  fileRoles: {
    test: { paths: /[a-z0-9]Tests?\.php$/ },
    // Changed copies of Composer packages, which keep their `vendor/package` folders.
    generated: { paths: /^(vendor[-_])?(overrides?|patches|patched|forks)\/[a-z][a-z\d-]+\/[a-z][a-z\d.-]+\/.*\.php$/ },
  },
};
