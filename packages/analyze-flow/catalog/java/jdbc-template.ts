import type { Stack } from '../../model/stack.js';
import { inPackage } from './declarations.js';
import { selectAll } from './statements.js';

export const jdbcTemplate: Stack = {
  name: 'JdbcTemplate',
  languages: ['java'],
  backend: 'database',
  roles: {
    template: {
      types: inPackage(
        'org.springframework.jdbc.core',
        'JdbcTemplate JdbcOperations namedparam.NamedParameterJdbcTemplate namedparam.NamedParameterJdbcOperations',
      ),
      names: /[jJ]dbcTemplate$/,
      madeBy: /^get\w*JdbcTemplate$/,
      methods: [
        { name: /^getJdbc(Template|Operations)$/, gives: 'template' },
        { name: /^(queryForList|queryForStream)$/, io: 'read', gives: 'rows' },
        // A row mapper runs for each row.
        { name: /^query$/, io: 'read', gives: 'rows', callback: 'each' },
        { name: /^query/, io: 'read' },
        { name: /^(update|batchUpdate)$/, io: 'write' },
        { name: /^(execute|call)$/, io: 'sql' },
      ],
    },
    simpleStatement: {
      types: inPackage('org.springframework.jdbc.core.simple', 'SimpleJdbcInsert SimpleJdbcCall'),
      methods: [
        { name: /^execute/, io: 'write' },
        { name: /^(with|using|declare|returning)/, gives: 'simpleStatement' },
      ],
    },
    client: {
      types: ['org.springframework.jdbc.core.simple.JdbcClient'],
      methods: [
        { name: /^(sql|params?|paramSource)$/, gives: 'client' },
        { name: /^query$/, io: 'read', callback: 'each' },
        { name: /^update$/, io: 'write' },
      ],
    },
  },
  batchRead(names) {
    const { receiver, chain, batch } = names;
    const statement = selectAll(names, 'IN (:keys)');
    if (chain.includes('.sql(')) return `${receiver}.sql(${statement}).param("keys", ${batch}).query(rowMapper).list()`;
    const template = /named/i.test(receiver) ? receiver : `new NamedParameterJdbcTemplate(${receiver})`;
    return `${template}.query(${statement}, Map.of("keys", ${batch}), rowMapper)`;
  },
  bulkWrite({ receiver, chain, args: [statement = 'sql'], batch }) {
    if (chain.includes('.sql(')) return `jdbcTemplate.batchUpdate(sql, ${batch})`;
    if (/named/i.test(receiver))
      return `${receiver}.batchUpdate(${statement}, SqlParameterSourceUtils.createBatch(${batch}))`;
    return `${receiver}.batchUpdate(${statement}, ${batch}, 500, (statement, row) -> statement.setObject(1, …))`;
  },
};
