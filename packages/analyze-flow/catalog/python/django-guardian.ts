import type { Stack, Use } from '../../model/stack.js';

export const djangoGuardian: Stack = {
  name: 'django-guardian',
  languages: ['python'],
  backend: 'database',
  roles: {
    shortcuts: {
      values: ['guardian.shortcuts'],
      methods: [
        { name: /^(assign|remove)_perm$/, io: 'write' },
        { name: /^get_perms$/, io: 'read' },
      ],
    },
    checker: {
      types: ['guardian.core.ObjectPermissionChecker'],
      methods: [{ name: /^(has_perm|get_perms)$/, when: isNeverPrefetched, io: 'read' }],
    },
  },
  batchRead: ({ batch }) => `ObjectPermissionChecker(user).prefetch_perms(${batch})`,
  bulkWrite: ({ method, args: [permission = 'permission', holder = 'user'], batch }) =>
    `${method}(${permission}, ${holder}, ${batch})`,
};

/** A checker answers from memory once it has prefetched. Only one that is made right here is known not to have. */
function isNeverPrefetched({ scope: { body, file }, step, index }: Use): boolean {
  const made = body.producer(body.origin(step.on, index));
  const functionStep = file.function(body.functionOf(index)).step;
  return (
    made?.name === 'ObjectPermissionChecker' &&
    body.find(functionStep, ({ name }) => name === 'prefetch_perms').length === 0
  );
}
