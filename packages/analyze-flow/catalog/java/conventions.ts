import type { LibraryConventions } from '../../model/catalog.js';

export const javaLibraries: LibraryConventions = {
  languages: ['java'],
  fileRoles: {
    // Liquibase and Flyway.
    migration: { bases: /^(Custom(Task|Sql)?Change|CustomPrecondition|(Base|Jdbc|SpringJdbc)?JavaMigration)$/ },
    generated: {
      paths: /(^|\/)\.mvn\//i,
      // MyBatis Generator signs its files only with this class.
      shownBy: ({ types = [] }) => types.some(({ name }) => name === 'GeneratedCriteria'),
    },
  },
  locators: /^(getBean|getMapper)$/,
  frameworkTypes: /^org\.(springframework|apache|eclipse|camunda)\./,
};
