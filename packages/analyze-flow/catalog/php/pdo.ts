import type { Stack } from '../../model/stack.js';

/** Plain SQL is batched in the same way with every PHP driver. */
export const SQL_FIXES: Pick<Stack, 'batchRead' | 'bulkWrite'> = {
  batchRead: ({ table = '…', keyName, batch }) =>
    `/* the rows of */ $connection->prepare("SELECT * FROM ${table} WHERE ${keyName} IN ($placeholders)")->execute(${batch})`,
  bulkWrite({ args, table = '…', keyName, batch }) {
    const [, verb] = /^\W*(update|delete)\b/i.exec(args.join(' ')) ?? [];
    if (!verb)
      return `$connection->prepare("INSERT INTO ${table} (…) VALUES $placeholders")->execute(array_merge(...${batch}))`;
    const statement = /^u/i.test(verb) ? `UPDATE ${table} SET …` : `DELETE FROM ${table}`;
    return `$connection->prepare("${statement} WHERE ${keyName} IN ($placeholders)")->execute(${batch})`;
  },
};

export const pdo: Stack = {
  name: 'PDO',
  languages: ['php'],
  backend: 'database',
  roles: {
    connection: {
      types: ['PDO'],
      names: /^(pdo|dbh?|conn|connection|database)$/,
      madeBy: /^getPdo$/i,
      isClient: true,
      methods: [
        { name: /^(query|exec)$/, when: ({ step }) => step.args.length > 0, io: 'sql', gives: 'statement' },
        { name: /^prepare$/, gives: 'statement' },
      ],
    },
    statement: {
      types: ['PDOStatement'],
      names: /^(\w*[sS]tmt|sth|\w*[sS]tatement)$/,
      methods: [{ name: /^execute$/, io: 'sql' }, { name: /^(fetch|bind)/ }],
    },
  },
  ...SQL_FIXES,
};
