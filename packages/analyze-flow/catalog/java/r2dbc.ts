import type { Stack } from '../../model/stack.js';
import { hasNoArguments } from '../uses.js';
import { inPackage, takesOnlyClass } from './declarations.js';
import { selectAll } from './statements.js';

export const r2dbc: Stack = {
  name: 'R2DBC',
  languages: ['java'],
  backend: 'database',
  roles: {
    client: {
      types: ['org.springframework.r2dbc.core.DatabaseClient'],
      methods: [{ name: /^sql$/, gives: 'statement' }],
    },
    template: {
      types: inPackage('org.springframework.data.r2dbc.core', 'R2dbcEntityTemplate R2dbcEntityOperations'),
      methods: [
        { name: /^getDatabaseClient$/, gives: 'client' },
        // Given only a class, these start a fluent statement.
        { name: /^select$/, when: takesOnlyClass, gives: 'statement' },
        { name: /^(insert|update|delete)$/, when: takesOnlyClass, gives: 'change' },
        { name: /^(select(One)?|count|exists)$/, io: 'read' },
        { name: /^(insert|update|upsert|delete)$/, io: 'write' },
      ],
    },
    statement: {
      methods: [
        { name: /^(one|first|all|count|exists)$/, io: 'sql' },
        { name: /^(rowsUpdated|then)$/, when: hasNoArguments, io: 'write' },
        { name: /^(bind\w*|filter|fetch|map\w*|from|as|matching|withFetchSize)$/, gives: 'statement' },
      ],
    },
    change: {
      methods: [
        { name: /^(using|apply|all)$/, io: 'write' },
        { name: /^(into|inTable|from|matching)$/, gives: 'change' },
      ],
    },
  },
  batchRead: (names) =>
    `databaseClient.sql(${selectAll(names, 'IN (:keys)')}).bind("keys", ${names.batch}).map(rowMapper).all().collectList().block()`,
  bulkWrite: ({ batch }) =>
    `databaseClient.inConnectionMany(connection -> /* one Statement, with bind(…).add() for each of ${batch} */)`,
};
