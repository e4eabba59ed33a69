import { stepOf } from '../../../records/operands.js';
import type { Stack, Use } from '../../model/stack.js';
import { repeatsIn } from './calls.js';

/** A loader that is made for one load has nothing to merge it with. */
function isShared(use: Use): boolean {
  const { body } = use.scope;
  const origin = stepOf(body.origin(use.step.on, use.index));
  const isMadeHere = body.steps[origin]?.op === 'new' && body.functionOf(origin) === body.functionOf(use.index);
  return !isMadeHere || repeatsIn(use, origin);
}

export const dataLoader: Stack = {
  name: 'DataLoader',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    loader: {
      types: ['dataloader'],
      methods: [
        {
          name: /^load(Many)?$/,
          when: isShared,
          io: 'read',
          merged: 'DataLoader merges the loads of one tick into one call',
        },
        { name: /^load(Many)?$/, io: 'read' },
      ],
    },
  },
  batchRead: ({ receiver, batch }) => `${receiver}.loadMany(${batch})`,
};
