import type { Stack } from '../../model/stack.js';

export const laravelHttp: Stack = {
  name: 'Laravel Http',
  languages: ['php'],
  backend: 'remote',
  roles: {
    request: {
      values: ['Illuminate.Support.Facades.Http', 'Http'],
      types: ['Illuminate.Http.Client.PendingRequest', 'Illuminate.Http.Client.Factory'],
      methods: [
        { name: /^(get|post|put|patch|delete|head|send)$/, io: 'http' },
        // The requests of a pool go out together, so only the pool counts.
        { name: /^(pool|batch)$/, io: 'http', callback: 'stored' },
        { name: /^(fake\w*|assert\w+|macro|response|sequence)$/, callback: 'stored' },
        { name: /./, gives: 'request', callback: 'stored' },
      ],
    },
  },
};
