import type { Stack } from '../../model/stack.js';

export const wpdb: Stack = {
  name: 'wpdb',
  languages: ['php'],
  backend: 'database',
  roles: {
    connection: {
      types: ['wpdb'],
      names: /^wpdb$/,
      methods: [
        { name: /^get_(results|row|var|col)$/, io: 'read' },
        { name: /^(insert|update|delete|replace)$/, io: 'write' },
        { name: /^query$/, io: 'sql' },
      ],
    },
  },
  batchRead: ({ receiver, table = '…', keyName, batch }) =>
    `${receiver}->get_results(${receiver}->prepare("SELECT * FROM ${table} WHERE ${keyName} IN ($placeholders)", ${batch}))`,
  bulkWrite: ({ receiver, keyName, batch }) =>
    `${receiver}->query(${receiver}->prepare("… WHERE ${keyName} IN ($placeholders)", ${batch}))`,
};
