import type { Stack } from '../../model/stack.js';
import { inPackage } from './declarations.js';
import { selectAll } from './statements.js';

export const jdbc: Stack = {
  name: 'JDBC',
  languages: ['java'],
  backend: 'database',
  roles: {
    driverManager: {
      values: ['java.sql.DriverManager'],
      methods: [{ name: /^getConnection$/, gives: 'connection' }],
    },
    dataSource: { types: ['javax.sql.DataSource'], methods: [{ name: /^getConnection$/, gives: 'connection' }] },
    pool: {
      types: [
        'com.zaxxer.hikari.HikariDataSource',
        'org.apache.commons.dbcp2.BasicDataSource',
        'com.alibaba.druid.pool.DruidDataSource',
        'org.springframework.jdbc.datasource.DriverManagerDataSource',
      ],
      isClient: true,
      methods: [{ name: /^getConnection$/, gives: 'connection' }],
    },
    connection: {
      types: ['java.sql.Connection'],
      isClient: true,
      methods: [{ name: /^(prepareStatement|prepareCall|createStatement)$/, gives: 'statement' }],
    },
    statement: {
      types: inPackage('java.sql', 'Statement PreparedStatement CallableStatement'),
      madeBy: /^(prepareStatement|prepareCall|createStatement)$/,
      methods: [
        { name: /^executeQuery$/, io: 'read' },
        { name: /^execute(Large)?(Update|Batch)$/, io: 'write' },
        { name: /^execute$/, io: 'sql' },
      ],
    },
  },
  batchRead(names) {
    const placeholders = `String.join(",", nCopies(${names.batch}.size(), "?"))`;
    return `queryRows(${selectAll(names, `IN (" + ${placeholders} + ")`)}, ${names.batch})`;
  },
  bulkWrite: ({ receiver, batch }) =>
    `for (var row : ${batch}) {\n    ${receiver}.setObject(1, …);\n    ${receiver}.addBatch();\n}\n${receiver}.executeBatch()`,
};
