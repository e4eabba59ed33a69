import type { MethodRule, Stack } from '../../model/stack.js';
import { inPackage, mirrors } from './interfaces.js';
import { contextOf, selectAll } from './statements.js';

const HOME = 'github.com/jackc/pgx';

// `Batch.Queue` has no rule: it only collects, and the results of `SendBatch` are read without a round trip.
const METHODS: MethodRule[] = [
  { name: /^(Query|QueryRow|Exec)$/, io: 'sql' },
  { name: /^(SendBatch|CopyFrom)$/, io: 'write' },
  { name: /^(Begin(Tx)?|Acquire|Conn)$/, gives: 'session' },
  { name: /^(Begin(Tx)?|Acquire)Func$/, callbackGets: 'session' },
];

export const pgx: Stack = {
  name: 'pgx',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: {
      values: [HOME, `${HOME}/pgxpool`],
      methods: [
        { name: /^(Connect\w*|New(WithConfig)?)$/, gives: 'connection' },
        { name: /^(CollectRows|AppendRows|ForEachRow)$/, callback: 'each' },
      ],
    },
    connection: { types: [`${HOME}.Conn`, `${HOME}/pgxpool.Pool`], isClient: true, methods: METHODS },
    session: {
      types: [`${HOME}.Tx`, ...inPackage(`${HOME}/pgxpool`, 'Conn Tx')],
      recognizes: mirrors(/\/jackc\//, /^(Query|QueryRow|Exec)$/, /\b(pgx\.Rows?|pgconn\.CommandTag)\b/),
      methods: METHODS,
    },
    scanner: {
      values: ['github.com/georgysavva/scany/pgxscan'],
      methods: [{ name: /^(Get|Select)$/, io: 'sql' }],
    },
  },
  batchRead: (names) =>
    `${names.receiver}.Query(${contextOf(names) ?? 'ctx'}, ${selectAll(names, '= ANY($1)')}, ${names.batch})`,
  bulkWrite: (names) =>
    `${names.receiver}.SendBatch(${contextOf(names) ?? 'ctx'}, batch /* with one batch.Queue(…) for each of ${names.batch} */).Close()`,
};
