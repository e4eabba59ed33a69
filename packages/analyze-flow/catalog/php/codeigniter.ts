import { classGiven } from '../../model/declarations.js';
import type { MethodRule, Stack } from '../../model/stack.js';
import { instanceOf } from '../../model/values.js';
import { snakeCase } from '../../model/wording.js';

/** Version 3 has the builder's methods on the connection, and spells them in snake case. */
const BUILDER: MethodRule[] = [
  { name: /^(get(_?[wW]here)?|count_?[aA]ll(_?[rR]esults)?)$/, io: 'read' },
  { name: /^((insert|update|upsert|delete)(_?[bB]atch)?|replace|(in|de)crement)$/, io: 'write' },
];
const BUILDS =
  /^(select\w*|distinct|from|join|set|limit|offset|ignore)$|^(or_?)?(not_?)?(where|like|having|group|order)/i;

export const codeIgniter: Stack = {
  name: 'CodeIgniter',
  languages: ['php'],
  backend: 'database',
  suitsControllers: true,
  roles: {
    // A model passes the builder's methods on, and gives itself back.
    model: {
      types: ['CodeIgniter.Model'],
      methods: [
        { name: /^(find(All|Column)?|first|paginate)$/, io: 'read' },
        { name: /^(save|purgeDeleted)$/, io: 'write' },
        ...BUILDER,
        { name: /^builder$/, gives: 'builder' },
        { name: /^(as(Array|Object)|(with|only)Deleted|protect|skipValidation|allowCallbacks)$/, gives: 'model' },
        { name: BUILDS, gives: 'model' },
      ],
      members: [{ name: /^db$/, gives: 'builder' }],
    },
    modelFactory: {
      values: ['model'],
      methods: [
        {
          name: /^\(\)$/,
          gives({ scope, step, index }) {
            const type = classGiven(scope, step.args[0], index);
            return type === undefined ? undefined : instanceOf(type);
          },
        },
      ],
    },
    connectionFactory: {
      values: ['db_connect', 'Config.Database', 'CodeIgniter.Database.Config'],
      methods: [{ name: /^(\(\)|connect)$/, gives: 'builder' }],
    },
    holder: { types: ['CI_Model', 'CI_Controller'], members: [{ name: /^db$/, gives: 'builder' }] },
    builder: {
      types: ['BaseBuilder', 'BaseConnection', 'ConnectionInterface'].map((name) => `CodeIgniter.Database.${name}`),
      methods: [
        ...BUILDER,
        { name: /^(query|simple_?[qQ]uery)$/, io: 'sql' },
        { name: /^table$/, gives: 'builder' },
        { name: BUILDS, gives: 'builder' },
      ],
    },
  },
  readsMany: /^get$/,
  batchRead: ({ receiver, method, keyName, batch }) =>
    `${receiver}->${spelled('whereIn', receiver)}('${keyName}', ${batch})->${/^fi/.test(method) ? 'findAll' : 'get'}(…)`,
  bulkWrite({ receiver, method, keyName, batch }) {
    const column = `'${keyName}'`;
    if (method === 'delete') return `${receiver}->${spelled('whereIn', receiver)}(${column}, ${batch})->delete(…)`;
    const table = isVersion3(receiver) ? '…, ' : '';
    return method === 'update'
      ? `${receiver}->${spelled('updateBatch', receiver)}(${table}${batch}, ${column})`
      : `${receiver}->${spelled('insertBatch', receiver)}(${table}${batch})`;
  },
};

function isVersion3(receiver: string): boolean {
  return receiver.endsWith('->db');
}

function spelled(method: string, receiver: string): string {
  return isVersion3(receiver) ? snakeCase(method) : method;
}
