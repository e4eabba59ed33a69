import type { Stack } from '../../model/stack.js';
import { inPackage } from './interfaces.js';

const HOMES = ['github.com/pocketbase/dbx', 'github.com/go-ozzo/ozzo-dbx'];

const typesNamed = (names: string): string[] => HOMES.flatMap((home) => inPackage(home, names));

export const dbx: Stack = {
  name: 'dbx',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: { values: HOMES, methods: [{ name: /^((Must)?Open|NewFromDB)$/, gives: 'session' }] },
    session: {
      types: typesNamed('DB Tx Builder'),
      methods: [
        { name: /^(NewQuery|Select|Insert|Upsert|Update|Delete)$/, gives: 'query' },
        { name: /^Model$/, gives: 'model' },
        { name: /^(Begin(Tx)?|WithContext)$/, gives: 'session' },
      ],
    },
    query: {
      types: typesNamed('Query SelectQuery'),
      methods: [
        { name: /^(One|All|Rows?|Column|Model)$/, io: 'read' },
        { name: /^Execute$/, io: 'write' },
        { name: /^(SQL|Params|Info|Context|Close)$/ },
        { name: /./, gives: 'query' },
      ],
    },
    model: {
      types: typesNamed('ModelQuery'),
      methods: [
        { name: /^(Insert|Update|Delete)$/, io: 'write' },
        { name: /^(Exclude|WithContext)$/, gives: 'model' },
      ],
    },
  },
  batchRead: (names) =>
    `${names.receiver}.Select().From("${names.table ?? '…'}").Where(dbx.In("${names.keyName}", ${names.batch}...)).All(&rows)`,
};
