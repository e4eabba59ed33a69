// Untyped code saves a row the same way in Sequelize, Mongoose and TypeORM, so the library cannot be told.
import type { Stack, Use } from '../../model/stack.js';
import { hasOption, isAwaited } from './calls.js';

function isOnRow(use: Use): boolean {
  return isAwaited(use) && (use.step.args.length === 0 || hasOption(use, /^(transaction|session)$/));
}

export const activeRecords: Stack = {
  name: 'Active record',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    row: {
      names: /^(?!.*(pdf|workbook|editor|config|settings|store|cache|state))/i,
      methods: [
        { name: /^save$/, when: isOnRow, io: 'write' },
        { name: /^(update|destroy)$/, when: (use) => hasOption(use, /^transaction$/), io: 'write' },
      ],
    },
  },
};
