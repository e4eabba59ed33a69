import type { Stack } from '../../model/stack.js';

const keyIn = (keyName: string, batch: string): string =>
  `where($qb->expr()->in('${keyName}', $qb->createNamedParameter(${batch}, IQueryBuilder::PARAM_INT_ARRAY)))`;

export const nextcloudDb: Stack = {
  name: 'Nextcloud',
  languages: ['php'],
  backend: 'database',
  roles: {
    mapper: {
      types: ['OCP.AppFramework.Db.QBMapper'],
      methods: [
        { name: /^(findEntity|findOneQuery)$/, io: 'read', gives: 'row' },
        { name: /^(find|yield)Entities$/, io: 'read', gives: 'rows' },
        { name: /^(insert(OrUpdate)?|update|delete)$/, io: 'write', gives: 'row' },
      ],
      members: [{ name: /^db$/, gives: 'connection' }],
    },
    connection: {
      types: ['OCP.IDBConnection'],
      methods: [
        { name: /^get(Typed)?QueryBuilder$/, gives: 'builder' },
        { name: /^executeQuery$/, io: 'read' },
        { name: /^(execute(Update|Statement)|insertI\w+|setValues)$/, io: 'write' },
        { name: /^prepare$/, gives: 'statement' },
      ],
    },
    builder: {
      types: ['OCP.DB.QueryBuilder.IQueryBuilder'],
      methods: [
        { name: /^execute(Query|Statement)?$/, io: 'sql' },
        { name: /^(expr|func|(get|create)[A-Z]\w*|prefixTableName)$/ },
        { name: /./, gives: 'builder' },
      ],
    },
    statement: { types: ['OCP.DB.IPreparedStatement'], methods: [{ name: /^execute$/, io: 'sql' }] },
  },
  batchRead: ({ keyName, batch }) => `$qb->select('*')->from(…)->${keyIn(keyName, batch)}->executeQuery()`,
  bulkWrite({ chain, method, keyName, batch }) {
    const [, verb] = /\b(update|delete)\b/.exec(`${chain} ${method}`) ?? [];
    // A mapper's own methods are given entities.
    const rows =
      verb === method ? keyIn('id', `array_map(fn ($entity) => $entity->getId(), ${batch})`) : keyIn(keyName, batch);
    return verb
      ? `$qb->${verb}(…)->${rows}->executeStatement()`
      : `$connection->executeStatement('INSERT INTO … (…) VALUES (…), (…)', ${batch})`;
  },
};

export const nextcloudHttp: Stack = {
  name: 'Nextcloud HTTP client',
  languages: ['php'],
  backend: 'remote',
  roles: {
    factory: { types: ['OCP.Http.Client.IClientService'], methods: [{ name: /^newClient$/, gives: 'client' }] },
    client: {
      types: ['OCP.Http.Client.IClient'],
      methods: [{ name: /^(get|head|post|put|patch|delete|options|request|sendRequest)$/, io: 'http' }],
    },
  },
};
