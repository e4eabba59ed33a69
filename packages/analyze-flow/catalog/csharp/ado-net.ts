import type { Stack } from '../../model/stack.js';

const PROVIDERS = [
  'System.Data.IDb',
  'System.Data.Common.Db',
  'System.Data.SqlClient.Sql',
  'Microsoft.Data.SqlClient.Sql',
  'Microsoft.Data.Sqlite.Sqlite',
  'System.Data.SQLite.SQLite',
  'System.Data.Odbc.Odbc',
  'Npgsql.Npgsql',
  'MySqlConnector.MySql',
  'MySql.Data.MySqlClient.MySql',
  'Oracle.ManagedDataAccess.Client.Oracle',
];

/** Every provider's type of a kind, such as `Connection`. */
export function providerTypes(kind: string): string[] {
  return PROVIDERS.map((prefix) => prefix + kind);
}

/** Connections are listed under Dapper, whose methods extend them. A reader's `Read` only moves along an open result. */
export const adoNet: Stack = {
  name: 'ADO.NET',
  languages: ['csharp'],
  backend: 'database',
  roles: {
    command: {
      types: providerTypes('Command'),
      names: /^(cmd|command|\w+(Cmd|Command))$/,
      madeBy: /^CreateCommand$/,
      methods: [
        { name: /^ExecuteNonQuery(Async)?$/, io: 'write' },
        { name: /^Execute(Reader|Scalar|XmlReader)(Async)?$/, io: 'read' },
      ],
    },
    adapter: {
      types: providerTypes('DataAdapter'),
      methods: [
        { name: /^Fill$/, io: 'read' },
        { name: /^Update$/, io: 'write' },
      ],
    },
  },
  batchRead: ({ table = '…', keyName, batch }) =>
    `connection.CreateCommand(/* SELECT * FROM ${table} WHERE ${keyName} IN (…), one parameter for each of ${batch} */)`,
  bulkWrite: ({ batch }) => `connection.CreateBatch(/* one BatchCommand for each of ${batch} */).ExecuteNonQuery()`,
};
