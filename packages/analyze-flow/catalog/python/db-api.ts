import type { MethodRule, Stack } from '../../model/stack.js';

const DRIVERS = [
  'sqlite3',
  'aiosqlite',
  'psycopg',
  'psycopg2',
  'asyncpg',
  'aiopg',
  'pymysql',
  'MySQLdb',
  'aiomysql',
  'mysql.connector',
  'pyodbc',
  'pymssql',
  'oracledb',
  'cx_Oracle',
];

const EXECUTION: readonly MethodRule[] = [
  { name: /^execute$/, when: ({ step }) => step.args.length > 0, io: 'sql', gives: 'cursor' },
  { name: /^(executemany|executescript|callproc|copy_from|copy_expert|copy_records_to_table)$/, io: 'write' },
];

export const dbApi: Stack = {
  name: 'DB-API',
  languages: ['python'],
  backend: 'database',
  roles: {
    driver: {
      values: [...DRIVERS, 'psycopg2.extras'],
      methods: [
        { name: /^(connect|create_pool)$/, gives: 'connection' },
        { name: /^execute_(values|batch)$/, io: 'write' },
      ],
    },
    connection: {
      types: [
        ...DRIVERS.flatMap((driver) => [`${driver}.Connection`, `${driver}.AsyncConnection`, `${driver}.Pool`]),
        'psycopg2.extensions.connection',
        'psycopg_pool.ConnectionPool',
        'psycopg_pool.AsyncConnectionPool',
      ],
      values: ['django.db.connection'],
      names: /^((\w+_)?(conn|connection)|con|cnx|database)$/,
      isClient: true,
      methods: [
        { name: /^(cursor|acquire|connection)$/, gives: 'cursor' },
        ...EXECUTION,
        { name: /^commit$/, io: 'write' },
        // With a statement, these are asyncpg's.
        { name: /^fetch(row|val|_one|_all|_val)?$/, when: ({ step }) => step.args.length > 0, io: 'sql' },
      ],
    },
    cursor: {
      types: [...DRIVERS.map((driver) => `${driver}.Cursor`), 'psycopg2.extensions.cursor'],
      names: /^((\w+_)?cursor|curs?|cr)$/,
      madeBy: /^cursor$/,
      methods: [
        { name: /^cursor$/, gives: 'cursor' },
        ...EXECUTION,
        { name: /^fetch(row|val)?$/, when: ({ step }) => step.args.length > 0, io: 'sql' },
        { name: /^fetch(one|many|all)$/ },
      ],
    },
  },
  rowShape: () => 'tuples',
  batchRead({ receiver, table = '…', keyName, batch }) {
    return `${receiver}.execute(f"SELECT * FROM ${table} WHERE ${keyName} IN ({placeholders})", ${batch})`;
  },
  bulkWrite({ receiver, method, args: [statement = 'statement'], batch }) {
    return method === 'commit' ? `${receiver}.commit()` : `${receiver}.executemany(${statement}, ${batch})`;
  },
};
