import type { Stack } from '../../model/stack.js';

export const dataLoader: Stack = {
  name: 'DataLoader',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    loader: {
      types: ['dataloader'],
      methods: [
        { name: /^load(Many)?$/, io: 'read', batched: 'DataLoader merges the loads of one tick into one call' },
      ],
    },
  },
  batchRead: ({ receiver, batch }) => `${receiver}.loadMany(${batch})`,
};
