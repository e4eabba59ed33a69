import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { collectionOf, type Value } from '../../model/values.js';
import { capitalized } from '../../model/wording.js';
import { providerTypes } from './ado-net.js';
import { onlyWithUsing } from './usings.js';

/** A mapping query's last type argument is its result. */
function row({ scope, step, index }: Use): Value {
  return scope.typeAt(step.details?.typeArguments?.at(-1), index);
}

const STATEMENTS: readonly MethodRule[] = [
  { name: /^Query(Unbuffered)?(Async)?$/, io: 'sql', gives: (use) => collectionOf(row(use)) },
  { name: /^Query(First|Single)(OrDefault)?(Async)?$/, io: 'sql', gives: row },
  { name: /^(QueryMultiple|Execute(Scalar|Reader)?)(Async)?$/, io: 'sql' },
];

export const dapper: Stack = {
  name: 'Dapper',
  languages: ['csharp'],
  backend: 'database',
  roles: {
    connection: {
      types: providerTypes('Connection'),
      madeBy: /^(GetDbConnection|(Create|Open|GetOpen)Connection(Async)?)$/,
      isClient: true,
      methods: [
        ...STATEMENTS,
        // Dapper.Contrib
        { name: /^Get(All)?(Async)?$/, io: 'read' },
        { name: /^(Insert|Update|Delete(All)?)(Async)?$/, io: 'write' },
      ],
    },
    untypedConnection: {
      names: /^(db|cnn|con|conn)$|[cC]onnection$/,
      methods: onlyWithUsing('Dapper', STATEMENTS),
    },
  },
  batchRead({ receiver, method, model, table = '…', keyName, batch }) {
    const query = `Query${method.endsWith('Async') ? 'Async' : ''}${model ? `<${model}>` : ''}`;
    return `${receiver}.${query}("SELECT * FROM ${table} WHERE ${capitalized(keyName)} IN @${batch}", new { ${batch} })`;
  },
  // Given a list of parameter objects, `Execute` still runs once for each of them.
  bulkWrite({ receiver, method, args: [statement = ''], table = '…', keyName, batch }) {
    const execute = `${receiver}.Execute${method.endsWith('Async') ? 'Async' : ''}`;
    if (/insert/i.test(method + statement))
      return `${execute}("INSERT INTO ${table} (…) VALUES (…), (…)", parametersOf(${batch}))`;
    const change = /delete/i.test(method + statement) ? `DELETE FROM ${table}` : `UPDATE ${table} SET …`;
    return `${execute}("${change} WHERE ${capitalized(keyName)} IN @${batch}", new { ${batch} })`;
  },
};
